#pragma once

#include <vector>

#include "anisovsp/process/picking.hpp"
#include "types.hpp"

namespace anisovsp::process {

/// The survey cut into boxes of a few levels and shots, each with all its forces and a few tens of
/// megabytes at most. The cut does not depend on the count of ranks.
std::vector<TraceSelection> tiles(const GatherLayout& layout);

/// Throws an InputError unless there are three levels or more, in order of depth.
void require_array(const Gathers& gathers);

/// The `count` levels around one, moved inwards at the ends of the array.
Range levels_around(Index level, Index count, const GatherLayout& layout);

/// The tile with every level that is among the `count` around one of its own.
TraceSelection widened(TraceSelection tile, Index count, const GatherLayout& layout);

/// Masks the traces that hold a value which is not finite, and zeroes all masked ones. Returns how
/// many it masked at the given levels.
Index mask_non_finite(Traces& traces, const Range& counted_levels);

void warn_of_non_finite(const Gathers& gathers, Index count, const core::Reporter& reporter);

/// Calls `visit(shot, force, level, component)` for every trace of a box.
template <typename Visit>
void for_each_trace(const TraceSelection& box, const Visit& visit) {
  for (Index shot = box.shots.begin; shot < box.shots.end; ++shot) {
    for (Index force = box.forces.begin; force < box.forces.end; ++force) {
      for (Index level = box.receivers.begin; level < box.receivers.end; ++level) {
        for (Index component = box.components.begin; component < box.components.end; ++component) {
          visit(shot, force, level, component);
        }
      }
    }
  }
}

/// Calls `visit(shot, level)` for every station of a box.
template <typename Visit>
void for_each_station(const TraceSelection& box, const Visit& visit) {
  for_each_trace({box.shots, core::only(0), box.receivers, core::only(0)},
                 [&](Index shot, Index, Index level, Index) { visit(shot, level); });
}

/// Calls `visit(shot, force, level)` for every set of components of a box.
template <typename Visit>
void for_each_triple(const TraceSelection& box, const Visit& visit) {
  for_each_trace({box.shots, box.forces, box.receivers, core::only(0)},
                 [&](Index shot, Index force, Index level, Index) { visit(shot, force, level); });
}

/// With their masks. Both must hold the box.
void copy_traces(const Traces& from, const TraceSelection& box, Traces& to);

/// Calls `visit(shot, level)` for stations that are spread evenly over the survey, until it has
/// returned true `wanted` times or none is left. Returns how often it did.
Index sample_stations(const GatherLayout& layout, Index wanted,
                      const std::function<bool(Index, Index)>& visit);

/// The unit vector from a shot to a level.
Vector3 ray_between(const GatherLayout& layout, Index shot, Index level);

/// Whether all three components were recorded.
bool is_whole(const Traces& traces, Index shot, Index force, Index level);

}  // namespace anisovsp::process
