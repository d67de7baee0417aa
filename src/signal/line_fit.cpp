#include "line_fit.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace anisovsp::signal {

FittedLine least_squares_line(std::span<const Eigen::Vector2d> points) {
  const auto count = static_cast<double>(points.size());
  Eigen::Vector2d mean = Eigen::Vector2d::Zero();
  for (const Eigen::Vector2d& point : points) {
    mean += point / count;
  }
  Eigen::Matrix2d scatter = Eigen::Matrix2d::Zero();
  for (const Eigen::Vector2d& point : points) {
    scatter += (point - mean) * (point - mean).transpose();
  }
  if (scatter(0, 0) < 1e-12) {
    constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
    return {mean.y(), unknown, unknown};
  }
  const double slope = scatter(0, 1) / scatter(0, 0);
  const double residual = std::max(scatter(1, 1) - slope * scatter(0, 1), 0.0);
  // Student's t with count - 2 degrees of freedom has this variance.
  return {mean.y() - slope * mean.x(), slope, std::sqrt(residual / (count - 4) / scatter(0, 0))};
}

double upper_median(std::vector<double> values) {
  return quantile(std::move(values), 0.5);
}

double repeated_median_slope(std::span<const Eigen::Vector2d> points,
                             const RepeatedMedian& options) {
  std::vector<double> medians;
  for (std::size_t one = 0; one < points.size(); one += options.stride) {
    std::vector<double> slopes;
    slopes.reserve(points.size());
    for (const Eigen::Vector2d& other : points) {
      if (const Eigen::Vector2d step = other - points[one];
          std::abs(step.x()) > options.least_gap) {
        slopes.push_back(step.y() / step.x());
      }
    }
    medians.push_back(slopes.empty() ? 0 : options.median(std::move(slopes)));
  }
  return options.median(std::move(medians));
}

}  // namespace anisovsp::signal
