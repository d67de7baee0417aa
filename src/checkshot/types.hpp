#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <vector>

#include "anisovsp/signal/statistics.hpp"
#include "anisovsp/survey/observations.hpp"
#include "core/neighbourhood.hpp"

/// Inside this module every quantity is in metres and seconds, slowness included.
namespace anisovsp::checkshot {

using core::Index;
using signal::median;
using signal::robust_spread;
using survey::unmeasured;
using Vector = Eigen::VectorXd;
using Matrix = Eigen::MatrixXd;

struct Estimate {
  double value = unmeasured;
  double sigma = unmeasured;
};

struct Interval {
  double top;
  double bottom;

  double thickness() const { return bottom - top; }
  /// To within the distance at which two receivers are one level.
  bool holds(double depth) const { return depth > top - same_level && depth < bottom + same_level; }

  static constexpr double same_level = 0.05;
};

/// The robust spread of the `count` values around one of them, or of all if there are fewer.
inline double local_spread(const std::vector<double>& values, Index place, Index count) {
  const core::Range near = core::window_around(place, count, std::ssize(values));
  return robust_spread({values.begin() + near.begin, values.begin() + near.end});
}

}  // namespace anisovsp::checkshot
