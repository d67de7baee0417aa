#pragma once

#include <vector>

#include "anisovsp/survey/observations.hpp"

namespace anisovsp::invert {

/// The rows that are fitted together.
struct Level {
  double depth = 0;
  std::vector<core::Index> rows{};  ///< places among the observations
};

/// One level for each depth, from the top down. Each pools the rows of a window of that full
/// length, in m, around it.
std::vector<Level> levels_of(const survey::Observations& observations, double window = 0);

/// All the rows as one level, at the depth of the first.
Level whole_level(const survey::Observations& observations);

}  // namespace anisovsp::invert
