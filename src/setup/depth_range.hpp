#pragma once

#include <algorithm>
#include <cmath>

namespace anisovsp::setup {

/// Two values of z, in m. By default it holds no depth.
struct DepthRange {
  double top = HUGE_VAL;
  double bottom = -HUGE_VAL;

  double thickness() const { return bottom - top; }
  bool is_empty() const { return bottom < top; }
  bool holds(double depth) const { return top <= depth && depth <= bottom; }

  void include(double depth) {
    top = std::min(top, depth);
    bottom = std::max(bottom, depth);
  }

  DepthRange overlap(const DepthRange& other) const {
    return {std::max(top, other.top), std::min(bottom, other.bottom)};
  }
};

}  // namespace anisovsp::setup
