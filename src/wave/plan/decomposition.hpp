#pragma once

#include <optional>

#include "wave/stepping/box.hpp"

namespace anisovsp::wave {

/// The whole grid cut into one block for each rank.
struct Decomposition {
  Counts grid_size;
  Counts blocks;

  int rank_count() const { return static_cast<int>(blocks[0] * blocks[1] * blocks[2]); }
  Box block_of(int rank) const;
  /// Whether every block has cells.
  bool is_possible() const;
  /// The cells of the largest block, with each cut charged as so many more layers of cells.
  double slowest_block_cost(bool is_triclinic) const;
};

/// The cut into `ranks` blocks whose slowest rank is quickest, if there is any.
std::optional<Counts> best_blocks(const Counts& grid_size, int ranks, bool is_triclinic);

}  // namespace anisovsp::wave
