#pragma once

#include <span>

#include "types.hpp"

namespace anisovsp::process {

struct MedianLine {
  double intercept = 0;
  double slope = 0;
  double scatter = 0;  ///< the median size of the residuals
};

/// The repeated-median line through points (Siegel, Biometrika 69, 1982), which nearly half of them
/// cannot lead astray. There must be at least one.
MedianLine median_line(std::span<const Vector2> points);

}  // namespace anisovsp::process
