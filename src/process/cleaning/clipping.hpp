#pragma once

#include <optional>
#include <span>
#include <vector>

#include "process/types.hpp"

namespace anisovsp::process {

/// The size of the value at which a trace's top or bottom is cut off flat, if it is.
std::optional<float> full_scale_of(std::span<const float> trace);

/// The runs of samples at full scale. That is the trace's own, or one that other traces have shown,
/// by which a single clipped sample is known.
std::vector<Range> clipped_runs(std::span<const float> trace, std::span<const float> known_scales);

}  // namespace anisovsp::process
