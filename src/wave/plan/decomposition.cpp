#include "decomposition.hpp"

#include <cmath>

#include "wave/stepping/float_array.hpp"

namespace anisovsp::wave {
namespace {

constexpr Counts cut_unit = {1, 1, line_floats};

Index cut_units(const Counts& grid_size, int axis) {
  return round_up(grid_size[axis], cut_unit[axis]) / cut_unit[axis];
}

}  // namespace

Box Decomposition::block_of(int rank) const {
  const Counts place = {rank / (blocks[1] * blocks[2]), rank / blocks[2] % blocks[1],
                        rank % blocks[2]};
  Box block;
  for (int axis = 0; axis < 3; ++axis) {
    const Range share = core::even_share(cut_units(grid_size, axis), blocks[axis], place[axis]);
    block[axis] = {share.begin * cut_unit[axis],
                   std::min(share.end * cut_unit[axis], grid_size[axis])};
  }
  return block;
}

bool Decomposition::is_possible() const {
  return std::ranges::all_of(std::array{x_axis, y_axis, z_axis},
                             [&](int axis) { return blocks[axis] <= cut_units(grid_size, axis); });
}

// A cut along z is the dearest, since it shortens every row.
double Decomposition::slowest_block_cost(bool is_triclinic) const {
  const double layers = is_triclinic ? 6 : 2;
  const std::array<double, 3> face_cost = {layers, 1.1 * layers, layers + line_floats};
  double cost = 1;
  for (int axis = 0; axis < 3; ++axis) {
    const Index parts = blocks[axis];
    const Index longest = round_up(cut_units(grid_size, axis), parts) / parts * cut_unit[axis];
    const auto faces = static_cast<double>(std::min<Index>(parts - 1, 2));
    cost *= static_cast<double>(longest) + faces * face_cost[axis];
  }
  return cost;
}

std::optional<Counts> best_blocks(const Counts& grid_size, int ranks, bool is_triclinic) {
  std::optional<Counts> best;
  double lowest = HUGE_VAL;
  for (Index along_x = 1; along_x <= ranks; ++along_x) {
    for (Index along_y = 1; along_x * along_y <= ranks; ++along_y) {
      const Decomposition cut{grid_size, {along_x, along_y, ranks / (along_x * along_y)}};
      if (cut.rank_count() == ranks && cut.is_possible() &&
          cut.slowest_block_cost(is_triclinic) < lowest) {
        lowest = cut.slowest_block_cost(is_triclinic);
        best = cut.blocks;
      }
    }
  }
  return best;
}

}  // namespace anisovsp::wave
