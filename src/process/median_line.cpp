#include "median_line.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/signal/statistics.hpp"

namespace anisovsp::process {

MedianLine median_line(std::span<const Vector2> points) {
  constexpr double least_gap = 1e-3;
  const auto median_over_points = [&](const auto& value_of) {
    std::vector<double> values(points.size());
    std::ranges::transform(points, values.begin(), value_of);
    return signal::quantile(std::move(values), 0.5);
  };
  MedianLine line;
  line.slope = median_over_points([&](const Vector2& point) {
    std::vector<double> slopes;
    slopes.reserve(points.size());
    for (const Vector2& other : points) {
      if (const Vector2 step = other - point; std::abs(step.x()) > least_gap) {
        slopes.push_back(step.y() / step.x());
      }
    }
    return slopes.empty() ? 0 : signal::quantile(std::move(slopes), 0.5);
  });
  const auto reduced = [&](const Vector2& point) { return point.y() - line.slope * point.x(); };
  line.intercept = median_over_points(reduced);
  line.scatter = median_over_points(
      [&](const Vector2& point) { return std::abs(reduced(point) - line.intercept); });
  return line;
}

}  // namespace anisovsp::process
