#include "storage.hpp"

#include "float_array.hpp"
#include "wave/kernels/stencil.hpp"

namespace anisovsp::wave {
namespace {

Box held_cells(const Box& grid, const Box& owned, Index halo) {
  Box held = overlap(grown(owned, halo), grown(grid, stencil_reach));
  held = grown_along(held, x_axis, 1, 1);  // for the spare plane of a pair
  held[z_axis].begin = std::max<Index>(0, owned[z_axis].begin - line_floats);
  const Index last_in_grid = std::min(owned[z_axis].end + halo, grid[z_axis].end);
  held[z_axis].end = round_up(last_in_grid + stencil_reach, line_floats);
  return held;
}

// An odd count of lines spreads a stencil's planes over the cache's sets.
Index odd_lines(Index floats) {
  return (floats / line_floats | 1) * line_floats;
}

}  // namespace

Storage::Storage(const Counts& grid_size, const Box& block, bool is_triclinic)
    : grid(box_of(grid_size)),
      owned(block),
      velocity_halo(stencil_reach + (is_triclinic ? coupling_reach : 0)),
      held(held_cells(grid, owned, velocity_halo)),
      row(held[z_axis].size()),
      plane(odd_lines(row * held[y_axis].size())) {}

}  // namespace anisovsp::wave
