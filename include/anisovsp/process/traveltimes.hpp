#pragma once

#include "anisovsp/process/picking.hpp"

namespace anisovsp::process {

/// Names the S picks SV or SH, by whether they move in the vertical plane through shot and receiver
/// or across it. Those that do neither are dropped. Picks that have such a name keep it.
PickingResult named_by_plane(PickingResult picked);

/// Whether the shots lie down a well, where they give traveltimes but no horizontal slowness.
bool is_cross_well(const std::vector<survey::Point>& sources);
/// The same, but charges at several depths of one shot hole count as a single shot point.
bool is_cross_well(const std::vector<survey::Point>& sources,
                   const std::vector<survey::Point>& receivers);

}  // namespace anisovsp::process
