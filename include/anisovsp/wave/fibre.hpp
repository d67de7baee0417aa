#pragma once

#include <vector>

#include "anisovsp/survey/gathers.hpp"

namespace anisovsp::wave {

/// A gauge of that length around each channel of a fibre that runs straight from one to the next,
/// and straight on beyond its ends. There must be two channels or more, and no two in a row alike.
std::vector<std::vector<survey::Point>> gauges_through(const std::vector<survey::Point>& channels,
                                                       double length);

}  // namespace anisovsp::wave
