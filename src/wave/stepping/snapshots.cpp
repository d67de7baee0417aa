#include "anisovsp/wave/snapshots.hpp"

#include <cmath>

#include "run.hpp"
#include "wave/kernels/stencil.hpp"

namespace anisovsp::wave {
namespace {

// A step leaves the velocities half a step after its own time.
double time_after_steps(const signal::Wavelet& wavelet, double step, Index steps) {
  return wavelet.delay - wavelet.half_length() + step * (static_cast<double>(steps) - 0.5);
}

float velocity_on_node(const Block& block, int component, const Counts& cell) {
  const Storage& storage = block.storage;
  const Index stride = Counts{storage.plane, storage.row, 1}[component];
  const float* ahead = block.velocity[component].data() + storage.offset(cell[0], cell[1], cell[2]);
  float sum = 0;
  for (Index pair = 0; pair < stencil_reach; ++pair) {
    sum += midpoint_weights[pair] * (ahead[pair * stride] + ahead[-(pair + 1) * stride]);
  }
  return sum;
}

survey::SnapshotPart own_part(const Block& block, const Grid& grid,
                              const survey::SnapshotLayout& layout, Index snapshot) {
  const Index stride = std::lround(layout.spacing / grid.spacing);
  survey::SnapshotPart part{snapshot};
  for (int axis = 0; axis < 3; ++axis) {
    const auto first_from = [&](Index cell) {
      const Index node = std::max<Index>(0, cell - grid.zone_before[axis]);
      return std::min(round_up(node, stride) / stride, layout.size[axis]);
    };
    const Range owned = block.storage.owned[axis];
    part.nodes[axis] = {first_from(owned.begin), first_from(owned.end)};
  }
  const auto cell = [&](int axis, Index node) { return grid.zone_before[axis] + stride * node; };
  part.velocities.reserve(3 * cell_count(part.nodes));
  for (Index z = part.nodes[z_axis].begin; z < part.nodes[z_axis].end; ++z) {
    for (Index y = part.nodes[y_axis].begin; y < part.nodes[y_axis].end; ++y) {
      for (Index x = part.nodes[x_axis].begin; x < part.nodes[x_axis].end; ++x) {
        for (int component = 0; component < 3; ++component) {
          part.velocities.push_back(velocity_on_node(
              block, component, {cell(x_axis, x), cell(y_axis, y), cell(z_axis, z)}));
        }
      }
    }
  }
  return part;
}

}  // namespace

Study single_shot(Study study, Index shot, Index force) {
  study.sources = {study.sources[shot]};
  if (!study.mechanism) {
    study.forces = {study.forces[force]};
  }
  study.shooting = Shooting::direct;
  return study;
}

survey::SnapshotLayout snapshot_layout(const Study& study, const Plan& plan, double interval,
                                       Index stride) {
  survey::SnapshotLayout layout{plan.grid.origin, plan.grid.spacing * static_cast<double>(stride)};
  for (int axis = 0; axis < 3; ++axis) {
    layout.size[axis] = round_up(plan.grid.size[axis], stride) / stride;
  }
  interval = std::min(std::max(interval, plan.step), study.duration);
  double wanted = interval;
  for (Index steps = 1; steps <= plan.steps && wanted < study.duration + 1e-6 * interval; ++steps) {
    const double time = time_after_steps(study.wavelet, plan.step, steps);
    if (time >= wanted - plan.step / 2) {
      layout.times.push_back(time);
      wanted = interval * (std::floor((time + plan.step / 2) / interval + 1e-9) + 1);
    }
  }
  return layout;
}

void take_snapshots(const Study& study, const Plan& plan, const survey::SnapshotLayout& layout,
                    const parallel::Communicator& ranks, const survey::SnapshotSink& write,
                    const core::Reporter& reporter) {
  const Timeline timeline(study.wavelet, plan.step, study.duration);
  Propagator propagator(study, plan, ranks);
  const Block& block = propagator.block();
  Run run(plan, timeline, propagator,
          {plan.grid, block.storage, study.sources.front(), source_coupling(study, 0)}, ranks);
  for (Index snapshot = 0; snapshot < std::ssize(layout.times); ++snapshot) {
    while (time_after_steps(study.wavelet, plan.step, run.steps_done()) <
           layout.times[snapshot] - plan.step / 2) {
      run.step();
    }
    ranks.together([&] {
      const survey::SnapshotPart part = own_part(block, plan.grid, layout, snapshot);
      if (!part.velocities.empty()) {
        write(part);
      }
    });
    reporter.progress(static_cast<double>(snapshot + 1) / static_cast<double>(layout.times.size()));
  }
}

}  // namespace anisovsp::wave
