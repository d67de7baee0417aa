#pragma once

#include <array>
#include <vector>

#include "process/slowness/time_field.hpp"

namespace anisovsp::process {

/// One P time, against the smooth trend of all the shots at its level.
struct TrendResidual {
  Index shot;
  double time;
  /// Of the trend's slope there: xx, xy and yy. All the shots share the trend's few terms, so this
  /// is multiplied by the number of shots to a term. An estimate that takes the rows as independent
  /// then has errors of the right size.
  std::array<double, 3> slope_covariance;
};

/// Empty if the level has too few shots.
std::vector<TrendResidual> residuals_of_trend(const TimeField& field, Index level);

}  // namespace anisovsp::process
