#pragma once

#include <span>

#include "anisovsp/split/analysis.hpp"

namespace anisovsp::split {

/// Gives single events their speeds, from how their times and delays grow over the receivers within
/// a window's length. An event that travels upward, or at a speed that is not allowed, is no S wave
/// and loses its answer.
void add_interval_speeds(std::span<Window> windows, const Options& options);

}  // namespace anisovsp::split
