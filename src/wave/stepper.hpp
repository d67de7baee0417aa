#pragma once

#include <functional>
#include <vector>

#include "kernels.hpp"

namespace anisovsp::wave {

/// Shares the updates of a block's cells among threads, a tile at a time.
class Stepper {
 public:
  Stepper(const Block& block, const Kernels& kernels, int threads);

  /// The calling thread does `between_tiles` after each of its tiles.
  void step_velocities(const Box& cells, const std::function<void()>& between_tiles = {}) const;
  void step_stresses(const Box& cells) const;

 private:
  void sweep(Kernel kernel, const Box& cells, Index tile_rows,
             const std::function<void()>& between_tiles) const;

  const Block& block_;
  const Kernels& kernels_;
  int threads_;
  std::vector<Workspace> workspaces_;
};

}  // namespace anisovsp::wave
