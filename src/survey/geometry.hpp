#pragma once

#include <vector>

#include "anisovsp/survey/gathers.hpp"

namespace anisovsp::survey {

/// The indices of the points in order of depth, and of their index where the depth is the same.
std::vector<Index> order_by_depth(const std::vector<Point>& points);

/// Whether the points spread further in depth than on the map, as they do down a well. There must
/// be at least one.
bool runs_down_a_well(const std::vector<Point>& points);

}  // namespace anisovsp::survey
