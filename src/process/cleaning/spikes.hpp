#pragma once

#include <span>

namespace anisovsp::process {

/// Bridges each run of one or two samples that stands far out of the trace around it, as no wave
/// can that has passed an anti-alias filter. Returns whether there was any.
bool remove_spikes(std::span<float> trace);

}  // namespace anisovsp::process
