#pragma once

#include <Eigen/Core>
#include <span>
#include <vector>

namespace anisovsp::signal {

/// The value that `share` of the values lie below. There must be at least one.
double quantile(std::vector<double> values, double share);

/// The mean without the extreme values, `share` of them in all and half of that from each end.
/// It sorts the values, of which there must be at least one.
double trimmed_mean(std::span<double> values, double share);

/// Of at least one value. Of an even count, it is the mean of the middle two.
double median(std::vector<double> values);

/// The standard deviation of values about zero, from their median size; 0 if there are none.
double robust_spread(std::vector<double> values);

struct MedianLine {
  double intercept = 0;
  double slope = 0;
  double scatter = 0;  ///< the median size of the residuals
};

/// The repeated-median line through points (Siegel, Biometrika 69, 1982), which nearly half of them
/// cannot lead astray. There must be at least one. Those within 0.001 along x give no slope.
MedianLine median_line(std::span<const Eigen::Vector2d> points);

}  // namespace anisovsp::signal
