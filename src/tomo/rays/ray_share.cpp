#include "ray_share.hpp"

#include <numeric>
#include <set>

#include "bender.hpp"
#include "block_graph.hpp"
#include "layer_tracer.hpp"

namespace anisovsp::tomo {

using survey::Point;
using survey::Traveltime;

bool is_above(const Point& one, const Point& other) {
  return std::tuple(one.z(), one.x(), one.y()) < std::tuple(other.z(), other.x(), other.y());
}

std::vector<Point> distinct_points(const survey::Traveltimes& picks, Point Traveltime::* end) {
  std::set<Point, decltype(&is_above)> points(&is_above);
  for (const Traveltime& pick : picks) {
    points.insert(pick.*end);
  }
  return {points.begin(), points.end()};
}

double stretch_of(const Plane& plane, const Traveltime& pick) {
  const Point line = pick.receiver - pick.source;
  return line.norm() / std::hypot(plane.direction.dot(line.head<2>()), line.z());
}

RayShare::RayShare(const Mesh& mesh, const survey::Traveltimes& picks, Arrivals arrivals,
                   const parallel::Communicator& ranks, double least_gain)
    : mesh_(mesh),
      picks_(picks),
      arrivals_(arrivals),
      least_gain_(least_gain),
      starts_at_receivers_(distinct_points(picks, &Traveltime::receiver).size() <
                           distinct_points(picks, &Traveltime::source).size()) {
  std::vector<Index> order(picks.size());
  std::iota(order.begin(), order.end(), 0);
  const auto fan_of = [&](Index pick) {
    const Point& start = start_of(pick);
    return std::tuple(picks[pick].wave, start.z(), start.x(), start.y());
  };
  std::ranges::sort(order, {}, [&](Index pick) { return std::pair(fan_of(pick), pick); });
  // In an image the rays from one point share their search, so they stay together.
  Index turn = 0;
  for (std::size_t place = 0; place < order.size(); ++place) {
    if (place > 0 && (!mesh.is_image() || fan_of(order[place]) != fan_of(order[place - 1]))) {
      ++turn;
    }
    if (turn % ranks.size() == ranks.rank()) {
      mine_.push_back(order[place]);
    }
  }
}

const Point& RayShare::start_of(Index pick) const {
  return starts_at_receivers_ ? picks_[pick].receiver : picks_[pick].source;
}

void RayShare::trace_image(std::span<const Index> picks, const std::vector<Sheet>& sheets,
                           const Visitor& visit) const {
  const BlockMedium medium{mesh_, std::vector<Front>(sheets.begin(), sheets.end())};
  const auto spot_of = [&](const Point& point) {
    return Spot{mesh_.plane.distance(point), point.z()};
  };
  std::optional<BlockGraph> graph;
  if (arrivals_ == Arrivals::first) {
    graph.emplace(medium);
  }
  Bender bender(medium, least_gain_);
  const Point* searched = nullptr;
  for (const Index pick : picks) {
    const Point& start = start_of(pick);
    const Spot end = spot_of(starts_at_receivers_ ? picks_[pick].source : picks_[pick].receiver);
    if (graph && (searched == nullptr || *searched != start)) {
      graph->spread_from(spot_of(start));
      searched = &start;
    }
    Ray ray =
        bender.bend(graph ? graph->path_from(end) : straight_path(medium, spot_of(start), end));
    const double stretch = stretch_of(mesh_.plane, picks_[pick]);
    ray.time *= stretch;
    for (Leg& leg : ray.legs) {
      leg.time *= stretch;
    }
    visit(pick, ray, sheets);
  }
}

void RayShare::trace(const Rocks& rocks, const Visitor& visit) const {
  for (const TiWave wave : survey::ti_waves) {
    const std::span<const Index> picks =
        std::ranges::equal_range(mine_, wave, {}, [&](Index pick) { return picks_[pick].wave; });
    if (picks.empty()) {
      continue;
    }
    std::vector<Sheet> sheets;
    for (const Rock& rock : rocks) {
      sheets.emplace_back(rock, wave);
    }
    if (mesh_.is_image()) {
      trace_image(picks, sheets, visit);
      continue;
    }
    const LayerTracer tracer(mesh_, sheets, arrivals_, picks_);
    for (const Index pick : picks) {
      Ray ray = tracer.trace(picks_[pick]);
      visit(pick, ray, sheets);
    }
  }
}

}  // namespace anisovsp::tomo
