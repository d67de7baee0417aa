#pragma once

#include <functional>
#include <vector>

#include "wave/kernels/kernels.hpp"

namespace anisovsp::wave {

/// Shares the updates of a block's cells among threads, a tile at a time.
class Stepper {
 public:
  Stepper(const Block& block, const Kernels& kernels, int threads, Index cache_bytes);

  /// The calling thread does `between_tiles` after each of its tiles.
  void step_velocities(const Box& cells, const std::function<void()>& between_tiles = {}) const;
  void step_stresses(const Box& cells) const;

  /// In orthorhombic rock, if a thread's share of the cache holds a tile of all the fields.
  bool can_step_both() const { return joint_tile_rows_ > 0; }
  /// Updates the stresses close behind the velocities, so that the fields come from memory once and
  /// not twice. Returns the cells whose stresses must wait for other velocities of `moving`.
  std::vector<Box> step_both(const Box& cells, const Box& moving,
                             const std::function<void()>& between_tiles) const;

 private:
  using TileUpdate = std::function<void(const Workspace&, const Box&)>;

  void step_tile_stresses(const Workspace& workspace, const Box& tile) const;
  void sweep_both(const Box& slab, const Box& core, const Workspace& workspace,
                  const std::function<void()>& between_tiles) const;
  void sweep(const TileUpdate& update, const Box& cells, Index tile_rows,
             const std::function<void()>& between_tiles) const;

  const Block& block_;
  const Kernels& kernels_;
  int threads_;
  Index joint_tile_rows_;
  std::vector<Workspace> workspaces_;
};

}  // namespace anisovsp::wave
