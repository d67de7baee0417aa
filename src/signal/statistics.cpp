#include "anisovsp/signal/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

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

}  // namespace anisovsp::signal
