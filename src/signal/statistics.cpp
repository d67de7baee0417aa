#include "anisovsp/signal/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include "line_fit.hpp"

// Statistics that outliers do not move. The robust spread is median(|x|) / 0.6745, which is the
// standard deviation of Gaussian values whose mean is zero (Hampel, 1974).
namespace anisovsp::signal {

double quantile(std::vector<double> values, double share) {
  const auto place = values.begin() + std::lround(share * static_cast<double>(values.size() - 1));
  std::ranges::nth_element(values, place);
  return *place;
}

double trimmed_mean(std::span<double> values, double share) {
  std::ranges::sort(values);
  const auto wanted = std::lround(share / 2 * static_cast<double>(values.size()));
  const auto cut = std::min<std::ptrdiff_t>(wanted, (std::ssize(values) - 1) / 2);
  return std::accumulate(values.begin() + cut, values.end() - cut, 0.0) /
         static_cast<double>(std::ssize(values) - 2 * cut);
}

double median(std::vector<double> values) {
  const auto upper = values.begin() + std::ssize(values) / 2;
  std::ranges::nth_element(values, upper);
  return values.size() % 2 == 1 ? *upper : (*std::max_element(values.begin(), upper) + *upper) / 2;
}

double robust_spread(std::vector<double> values) {
  constexpr double median_of_normal = 0.6745;
  for (double& value : values) {
    value = std::abs(value);
  }
  return values.empty() ? 0 : median(std::move(values)) / median_of_normal;
}

MedianLine median_line(std::span<const Eigen::Vector2d> points) {
  constexpr double least_gap = 1e-3;
  const auto median_over_points = [&](const auto& value_of) {
    std::vector<double> values(points.size());
    std::ranges::transform(points, values.begin(), value_of);
    return median(std::move(values));
  };
  MedianLine line;
  line.slope = repeated_median_slope(points, {.least_gap = least_gap});
  const auto reduced = [&](const Eigen::Vector2d& point) {
    return point.y() - line.slope * point.x();
  };
  line.intercept = median_over_points(reduced);
  line.scatter = median_over_points(
      [&](const Eigen::Vector2d& point) { return std::abs(reduced(point) - line.intercept); });
  return line;
}

}  // namespace anisovsp::signal
