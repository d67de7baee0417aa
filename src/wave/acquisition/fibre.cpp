#include "anisovsp/wave/fibre.hpp"

#include <algorithm>

namespace anisovsp::wave {

std::vector<std::vector<survey::Point>> gauges_through(const std::vector<survey::Point>& channels,
                                                       double length) {
  std::vector<double> along = {0};
  for (std::size_t channel = 1; channel < channels.size(); ++channel) {
    along.push_back(along.back() + (channels[channel] - channels[channel - 1]).norm());
  }
  // The channel that ends the straight piece on which a place lies.
  const auto piece_at = [&](double place) {
    return std::upper_bound(along.begin() + 1, along.end() - 1, place) - along.begin();
  };
  const auto point_at = [&](double place) -> survey::Point {
    const auto end = piece_at(place);
    return channels[end] + (place - along[end]) * (channels[end] - channels[end - 1]).normalized();
  };
  const double slack = 1e-6 * length;  // keeps a bend from falling on an end
  std::vector<std::vector<survey::Point>> gauges;
  for (const double centre : along) {
    const double from = centre - length / 2;
    const double to = centre + length / 2;
    std::vector<survey::Point>& gauge = gauges.emplace_back(1, point_at(from));
    gauge.insert(gauge.end(), channels.begin() + piece_at(from + slack),
                 channels.begin() + piece_at(to - slack));
    gauge.push_back(point_at(to));
  }
  return gauges;
}

}  // namespace anisovsp::wave
