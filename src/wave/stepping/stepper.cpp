#include "stepper.hpp"

#include <omp.h>

#include <numeric>

#include "shells.hpp"
#include "wave/kernels/denormals.hpp"
#include "wave/kernels/tiling.hpp"
#include "wave/medium/free_surface.hpp"

namespace anisovsp::wave {
namespace {

Range part_of(const Range& range, Index parts, Index part) {
  const Range share = core::even_share(range.size(), parts, part);
  return {range.begin + share.begin, range.begin + share.end};
}

Box moved_back(Box tile) {
  for (const int axis : {x_axis, y_axis}) {
    tile = grown_along(tile, axis, stencil_reach, -stencil_reach);
  }
  return tile;
}

Index joint_rows_in_cache(const Block& block, Index cache_bytes) {
  constexpr Index arrays = 9 + 6 + node_entry_count(false);
  constexpr Index planes = joint_tile_planes + 2 * stencil_reach;
  const Index rows = cache_bytes / (arrays * planes * block.storage.row * Index{sizeof(float)});
  return block.is_triclinic || rows < least_joint_tile_rows ? 0
                                                            : std::min(rows, most_joint_tile_rows);
}

}  // namespace

Stepper::Stepper(const Block& block, const Kernels& kernels, int threads, Index cache_bytes)
    : block_(block),
      kernels_(kernels),
      threads_(threads),
      joint_tile_rows_(joint_rows_in_cache(block, cache_bytes)) {
  while (std::ssize(workspaces_) < threads) {
    workspaces_.emplace_back(block.storage, block.is_triclinic);
  }
}

void Stepper::sweep(const TileUpdate& update, const Box& cells, Index tile_rows,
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
      update(workspaces_[thread], {part_of(cells[x_axis], cuts, tile / strips),
                                   part_of(cells[y_axis], strips, tile % strips), cells[z_axis]});
      if (thread == 0 && between_tiles) {
        between_tiles();
      }
    }
  }
}

void Stepper::step_velocities(const Box& cells, const std::function<void()>& between_tiles) const {
  const auto update = [&](const Workspace& workspace, const Box& tile) {
    kernels_.velocities(block_, workspace, tile);
  };
  sweep(update, cells, plain_tile_rows, between_tiles);
}

void Stepper::step_stresses(const Box& cells) const {
  const auto update = [&](const Workspace& workspace, const Box& tile) {
    step_tile_stresses(workspace, tile);
  };
  sweep(update, cells, block_.is_triclinic ? coupled_tile_rows : plain_tile_rows, {});
}

void Stepper::step_tile_stresses(const Workspace& workspace, const Box& tile) const {
  const Kernel elastic =
      block_.is_triclinic ? kernels_.triclinic_stresses : kernels_.orthorhombic_stresses;
  if (block_.mechanisms() == 0) {
    elastic(block_, workspace, tile);
    return;
  }
  // A triclinic sweep would repeat its interpolations around every piece.
  const Index planes = block_.is_triclinic ? tile[x_axis].size() : 2;
  const Index rows = block_.is_triclinic ? tile[y_axis].size() : relaxing_rows;
  for (Index x = tile[x_axis].begin; x < tile[x_axis].end; x += planes) {
    for (Index y = tile[y_axis].begin; y < tile[y_axis].end; y += rows) {
      const Box piece = overlap(tile, {Range{x, x + planes}, Range{y, y + rows}, tile[z_axis]});
      elastic(block_, workspace, piece);
      kernels_.relaxation(block_, workspace, piece);
    }
  }
}

// A stress trails the velocities by a stencil's reach along x and y. Those that it needs are then
// new, and none that needs its old value is left.
void Stepper::sweep_both(const Box& slab, const Box& core, const Workspace& workspace,
                         const std::function<void()>& between_tiles) const {
  const Box swept =
      grown_along(grown_along(slab, x_axis, 0, stencil_reach), y_axis, 0, stencil_reach);
  const Index strips = round_up(slab[y_axis].size(), joint_tile_rows_) / joint_tile_rows_;
  for (Index strip = 0; strip < strips; ++strip) {
    for (Index x = swept[x_axis].begin; x < swept[x_axis].end; x += joint_tile_planes) {
      const Box tile = {Range{x, x + joint_tile_planes}, part_of(swept[y_axis], strips, strip),
                        swept[z_axis]};
      kernels_.velocities(block_, workspace, overlap(tile, slab));
      const Box trailing = overlap(core, moved_back(tile));
      if (cell_count(trailing) > 0) {
        mirror_velocities(block_, trailing, 1);
        step_tile_stresses(workspace, trailing);
      }
      if (between_tiles) {
        between_tiles();
      }
    }
  }
}

std::vector<Box> Stepper::step_both(const Box& cells, const Box& moving,
                                    const std::function<void()>& between_tiles) const {
  std::vector<Box> left;
  if (cell_count(cells) == 0) {
    return left;
  }
  const auto slab = [&](int part) {
    return Box{part_of(cells[x_axis], threads_, part), cells[y_axis], cells[z_axis]};
  };
  const auto core = [&](int part) { return without_shell(slab(part), moving, stencil_reach); };
#pragma omp parallel num_threads(threads_)
  {
    [[maybe_unused]] const FlushDenormals flush;
    const int thread = omp_get_thread_num();
#pragma omp for schedule(static)
    for (int part = 0; part < threads_; ++part) {
      sweep_both(slab(part), core(part), workspaces_[thread],
                 thread == 0 ? between_tiles : nullptr);
    }
  }
  for (int part = 0; part < threads_; ++part) {
    std::ranges::copy(boxes_between(slab(part), core(part)), std::back_inserter(left));
  }
  return left;
}

}  // namespace anisovsp::wave
