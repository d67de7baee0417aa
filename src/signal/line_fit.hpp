#pragma once

#include <Eigen/Core>
#include <span>
#include <vector>

#include "anisovsp/signal/statistics.hpp"

/// Straight lines y = intercept + slope x through points (x, y).
namespace anisovsp::signal {

struct FittedLine {
  double intercept;
  double slope;
  /// From the residuals. It is the standard deviation of the slope's Student's t distribution,
  /// which is finite for five points or more.
  double slope_sigma;
};

/// By least squares. If all points have one x, the intercept is their mean y, and the slope and its
/// error are NaN.
FittedLine least_squares_line(std::span<const Eigen::Vector2d> points);

/// Of an even count, the upper of the middle two, where `median` gives their mean.
double upper_median(std::vector<double> values);

struct RepeatedMedian {
  double (*median)(std::vector<double>) = signal::median;
  double least_gap = 0;    ///< along x, between two points that give a slope
  std::size_t stride = 1;  ///< the outer median takes every so many points, which saves time
};

/// The median over the points of each one's median slope to the others (Siegel, 1982). It holds
/// until half of the points are outliers. There must be at least one.
double repeated_median_slope(std::span<const Eigen::Vector2d> points,
                             const RepeatedMedian& options);

}  // namespace anisovsp::signal
