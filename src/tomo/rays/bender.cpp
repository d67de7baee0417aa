#include "bender.hpp"

namespace anisovsp::tomo {
namespace {

// As shares of a block.
constexpr double collapsed_leg = 1e-4;
constexpr double dwindling_leg = 0.1;
constexpr double opened_leg = 1e-2;

}  // namespace

Bender::Bender(const BlockMedium& medium, double least_gain)
    : medium_(medium), least_gain_(least_gain) {
  for (Index row = 0; row < medium.mesh.rows(); ++row) {
    size_ = std::min(size_, medium.mesh.height(row));
  }
  size_ = std::min(size_, medium.mesh.width(0));
}

double Bender::extent_of(std::size_t leg) const {
  const Spot from = path_.spots[leg];
  const Spot to = path_.spots[leg + 1];
  return (std::abs(to.x - from.x) + std::abs(to.z - from.z)) / size_;
}

bool Bender::is_short(std::size_t leg) const {
  return extent_of(leg) < collapsed_leg;
}

bool Bender::cuts_corner(std::size_t leg) const {
  const std::vector<Block>& blocks = path_.blocks;
  return leg > 0 && leg + 1 < blocks.size() && blocks[leg - 1].row != blocks[leg + 1].row &&
         blocks[leg - 1].column != blocks[leg + 1].column;
}

bool Bender::slides_down(std::size_t spot) const {
  return path_.blocks[spot - 1].row == path_.blocks[spot].row;
}

// Whether the leg runs along the side of another block that would be as quick.
bool Bender::is_no_gain(std::size_t leg, Block other) const {
  const Spot from = path_.spots[leg];
  const Spot to = path_.spots[leg + 1];
  const Block block = path_.blocks[leg];
  const double away = block.row == other.row ? to.x - from.x : to.z - from.z;
  return std::abs(away) < 1e-3 * collapsed_leg * size_ &&
         (is_short(leg) || medium_.time(other, from, to) <= medium_.time(block, from, to));
}

void Bender::erase(std::size_t first_spot, std::size_t first_block, std::size_t count) {
  const auto spot = path_.spots.begin() + static_cast<Index>(first_spot);
  const auto block = path_.blocks.begin() + static_cast<Index>(first_block);
  path_.spots.erase(spot, spot + static_cast<Index>(count));
  path_.blocks.erase(block, block + static_cast<Index>(count));
}

void Bender::remove_detours() {
  const std::vector<Block>& blocks = path_.blocks;
  for (std::size_t leg = 1; leg + 1 < blocks.size(); ++leg) {
    if (blocks[leg - 1] == blocks[leg + 1] && is_no_gain(leg, blocks[leg + 1])) {
      erase(leg, leg, 2);
    } else if (is_short(leg) && is_short(leg + 1) && cuts_corner(leg) && cuts_corner(leg + 1) &&
               blocks[leg - 1].steps_to(blocks[leg + 2]) == 1) {
      path_.spots[leg] = path_.spots[leg + 1];
      erase(leg + 1, leg, 2);  // three quarters of a turn about one corner
    }
  }
  while (blocks.size() > 1 && is_no_gain(0, blocks[1])) {
    erase(1, 0, 1);
  }
  while (blocks.size() > 1 && is_no_gain(blocks.size() - 1, blocks[blocks.size() - 2])) {
    erase(blocks.size() - 1, blocks.size() - 1, 1);
  }
}

// A leg of no length joins two blocks that meet at a corner. Tries a short leg in either of the
// other two, in the direction that the legs before and after pull it. Newton's method is slow
// to close a leg, so one that has dwindled may go over to the other block as well.
bool Bender::open_corner(std::size_t leg) {
  const Block before = path_.blocks[leg - 1];
  const Block after = path_.blocks[leg + 1];
  const Spot corner{medium_.mesh.distances[std::max(before.column, after.column)],
                    medium_.mesh.depths[std::max(before.row, after.row)]};
  const double right = after.column - before.column;
  const double down = after.row - before.row;
  const Flight& in = flights_[leg - 1];
  const Flight& out = flights_[leg + 1];
  double best = 1 + 1e-4;
  bool has_opened = false;
  const Block barred = is_short(leg) ? before : path_.blocks[leg];
  for (const bool goes_down_first : {true, false}) {
    const Block via =
        goes_down_first ? Block{after.row, before.column} : Block{before.row, after.column};
    const Front& front = medium_.front(via);
    const double pull_x = std::max(right * (goes_down_first ? in.p : out.p), 0.0);
    const double pull_z = std::max(down * (goes_down_first ? out.q : in.q), 0.0);
    if (pull_x + pull_z == 0 || via == barred) {
      continue;
    }
    const Spot way{pull_x / std::pow(front.time(1, 0), 2), pull_z / std::pow(front.time(0, 1), 2)};
    const double gain = (pull_x * way.x + pull_z * way.z) / front.time(way.x, way.z);
    if (gain > best) {
      best = gain;
      has_opened = true;
      const double scale = opened_leg * size_ / (way.x + way.z);
      const Spot step{right * scale * way.x, down * scale * way.z};
      path_.blocks[leg] = via;
      path_.spots[leg] =
          goes_down_first ? Spot{corner.x - step.x, corner.z} : Spot{corner.x, corner.z - step.z};
      path_.spots[leg + 1] =
          goes_down_first ? Spot{corner.x, corner.z + step.z} : Spot{corner.x + step.x, corner.z};
    }
  }
  return has_opened;
}

bool Bender::open_corners() {
  bool has_opened = false;
  for (std::size_t leg = 1; leg + 1 < path_.blocks.size(); ++leg) {
    if (extent_of(leg) < dwindling_leg && cuts_corner(leg) && open_corner(leg)) {
      has_opened = true;
      ++leg;  // its neighbour's flight is now out of date
    }
  }
  return has_opened;
}

double Bender::fly() {
  flights_.resize(path_.blocks.size());
  double time = 0;
  for (std::size_t leg = 0; leg < flights_.size(); ++leg) {
    const Spot from = path_.spots[leg];
    const Spot to = path_.spots[leg + 1];
    flights_[leg] = medium_.front(path_.blocks[leg]).across(to.x - from.x, to.z - from.z);
    time += flights_[leg].time;
  }
  return time;
}

void Bender::set_links() {
  const Mesh& mesh = medium_.mesh;
  const std::vector<Spot>& spots = path_.spots;
  links_.assign(spots.size(), {});
  // Keeps the system regular where a leg runs along a side.
  const double stiffness = 1e-7 * medium_.fronts.front().time(1, 0) / size_;
  for (std::size_t spot = 1; spot + 1 < spots.size(); ++spot) {
    if (is_short(spot - 1) || is_short(spot)) {
      continue;  // a leg of no length has no direction
    }
    const Flight& in = flights_[spot - 1];
    const Flight& out = flights_[spot];
    const Spot arriving{spots[spot].x - spots[spot - 1].x, spots[spot].z - spots[spot - 1].z};
    const Spot leaving{spots[spot + 1].x - spots[spot].x, spots[spot + 1].z - spots[spot].z};
    const auto lever = [](Spot leg, bool is_down) { return is_down ? -leg.x : leg.z; };
    const bool is_down = slides_down(spot);
    const Block block = path_.blocks[spot];
    const double* edge = is_down ? &mesh.depths[block.row] : &mesh.distances[block.column];
    const double place = is_down ? spots[spot].z : spots[spot].x;
    const double lever_in = lever(arriving, is_down);
    const double lever_out = lever(leaving, is_down);

    Link& link = links_[spot];
    link.gradient = is_down ? in.q - out.q : in.p - out.p;
    link.hessian =
        in.bending * lever_in * lever_in + out.bending * lever_out * lever_out + stiffness;
    if (spot + 2 < spots.size()) {
      link.coupling = -out.bending * lever_out * lever(leaving, slides_down(spot + 1));
    }
    link.low = std::min(edge[0] - place, 0.0);
    link.high = std::max(edge[1] - place, 0.0);
  }
}

// One step of Newton's method, shortened until it gains. Returns the new time.
double Bender::slide(double time) {
  set_links();
  if (-minimise_chain(links_) < least_gain_ * time) {
    return time;
  }
  before_ = path_.spots;
  double share = 1;
  for (int attempt = 0; attempt < 8; ++attempt, share *= 0.4) {
    for (std::size_t spot = 1; spot + 1 < before_.size(); ++spot) {
      path_.spots[spot] = before_[spot];
      (slides_down(spot) ? path_.spots[spot].z : path_.spots[spot].x) += share * links_[spot].step;
    }
    if (const double trial = fly(); trial < time) {
      return trial;
    }
  }
  path_.spots = before_;
  return fly();
}

Ray Bender::bend(BlockPath path) {
  path_ = std::move(path);
  remove_detours();
  double time = fly();
  const std::size_t most_rounds = 20 + 6 * path_.blocks.size();
  for (std::size_t round = 0; round < most_rounds; ++round) {
    const double earlier = time;
    time = slide(time);
    const bool has_gained = time < earlier;
    const bool has_opened = open_corners();
    const std::size_t legs = path_.blocks.size();
    remove_detours();
    if (has_opened || legs != path_.blocks.size()) {
      time = fly();
    } else if (!has_gained) {
      break;
    }
  }
  Ray ray{.time = time};
  ray.legs.reserve(flights_.size());
  for (std::size_t leg = 0; leg < flights_.size(); ++leg) {
    const double dx = path_.spots[leg + 1].x - path_.spots[leg].x;
    const double dz = path_.spots[leg + 1].z - path_.spots[leg].z;
    const Flight& flight = flights_[leg];
    if (!is_short(leg)) {
      ray.legs.push_back({medium_.cell(path_.blocks[leg]), std::sqrt(dx * dx + dz * dz),
                          flight.time, flight.p, flight.q});
    }
  }
  return ray;
}

}  // namespace anisovsp::tomo
