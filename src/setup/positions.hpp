#pragma once

#include <vector>

#include "anisovsp/survey/gathers.hpp"
#include "keys.hpp"

namespace anisovsp::setup {

/// The key `positions`: a list of points, a table file, a line or a grid.
Option positions_option();
/// The points that `positions` gives in a table such as [source].
std::vector<survey::Point> read_positions(const core::Settings& table);

}  // namespace anisovsp::setup
