#pragma once

#include "box.hpp"

namespace anisovsp::wave {

/// Where one rank keeps its block and halos. Cells are named by their indices in the whole grid,
/// absorbing zones included.
///
/// Rows run along z and are padded to whole cache lines. The padding has no stiffness and no
/// buoyancy, so it stays zero: a kernel needs no remainder loop, and at the top of the grid the end
/// of one row serves as the zeros before the next.
struct Storage {
  Storage(const Counts& grid_size, const Box& block, bool is_triclinic);

  Box grid;
  Box owned;
  Index velocity_halo;
  Box held;     ///< owned cells, halos and padding
  Index row;    ///< stride along y
  Index plane;  ///< stride along x

  Index size() const { return held[x_axis].size() * plane; }
  /// Of the first cell held in that row.
  Index row_start(Index x, Index y) const {
    return (x - held[x_axis].begin) * plane + (y - held[y_axis].begin) * row;
  }
  Index offset(Index x, Index y, Index z) const { return row_start(x, y) + along_row(z); }
  Index along_row(Index z) const { return z - held[z_axis].begin; }
  Range along_row(const Range& z) const { return {along_row(z.begin), along_row(z.end)}; }
};

}  // namespace anisovsp::wave
