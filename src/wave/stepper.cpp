#include "stepper.hpp"

#include <omp.h>

#include <numeric>

#include "denormals.hpp"
#include "tiling.hpp"

namespace anisovsp::wave {
namespace {

Range part_of(const Range& range, Index parts, Index part) {
  const Range share = core::even_share(range.size(), parts, part);
  return {range.begin + share.begin, range.begin + share.end};
}

}  // namespace

Stepper::Stepper(const Block& block, const Kernels& kernels, int threads)
    : block_(block), kernels_(kernels), threads_(threads) {
  while (std::ssize(workspaces_) < threads) {
    workspaces_.emplace_back(block.storage, block.is_triclinic);
  }
}

void Stepper::sweep(Kernel kernel, const Box& cells, Index tile_rows,
                    const std::function<void()>& between_tiles) const {
  if (cell_count(cells) == 0) {
    return;
  }
  const Index strips = round_up(cells[y_axis].size(), tile_rows) / tile_rows;
  // Strips are cut along x until every thread has as many tiles.
  const Index cuts = threads_ / std::gcd<Index>(strips, threads_);
#pragma omp parallel num_threads(threads_)
  {
    [[maybe_unused]] const FlushDenormals flush;
    const int thread = omp_get_thread_num();
#pragma omp for schedule(static)
    for (Index tile = 0; tile < strips * cuts; ++tile) {
      kernel(block_, workspaces_[thread],
             {part_of(cells[x_axis], cuts, tile / strips),
              part_of(cells[y_axis], strips, tile % strips), cells[z_axis]});
      if (thread == 0 && between_tiles) {
        between_tiles();
      }
    }
  }
}

void Stepper::step_velocities(const Box& cells, const std::function<void()>& between_tiles) const {
  sweep(kernels_.velocities, cells, plain_tile_rows, between_tiles);
}

void Stepper::step_stresses(const Box& cells) const {
  if (block_.is_triclinic) {
    sweep(kernels_.triclinic_stresses, cells, coupled_tile_rows, {});
  } else {
    sweep(kernels_.orthorhombic_stresses, cells, plain_tile_rows, {});
  }
}

}  // namespace anisovsp::wave
