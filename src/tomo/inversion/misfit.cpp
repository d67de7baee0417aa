#include "misfit.hpp"

#include <algorithm>
#include <cmath>
#include "anisovsp/signal/statistics.hpp"
#include "solver/robust_loss.hpp"

namespace anisovsp::tomo {
namespace {

constexpr double sigma_per_median = 1.4826;
constexpr double good_reach = 3;

// The rms of those that are not outliers.
double robust_scatter(const std::vector<double>& sizes) {
  const double reach = 4 * sigma_per_median * signal::quantile(sizes, 0.5);
  double sum = 0;
  double count = 0;
  for (const double size : sizes) {
    if (size <= reach) {
      sum += size * size;
      ++count;
    }
  }
  return std::sqrt(sum / count);
}

}  // namespace

Misfit::Misfit(const survey::Traveltimes& picks, bool is_robust, double accuracy)
    : picks_(picks), reach_(is_robust ? good_reach : HUGE_VAL) {
  std::vector<double> times;
  std::array<std::vector<double>, 3> stated;
  for (const survey::Traveltime& pick : picks) {
    times.push_back(pick.time);
    if (!std::isnan(pick.error)) {
      stated[index_of(pick.wave)].push_back(pick.error);
    }
  }
  const double least = times.empty() ? 0 : accuracy * signal::quantile(times, 0.5);
  std::array<double, 3> usual{};
  for (std::size_t wave = 0; wave < stated.size(); ++wave) {
    is_stated_[wave] = !stated[wave].empty();
    usual[wave] = is_stated_[wave] ? signal::quantile(stated[wave], 0.5) : least;
  }
  for (const survey::Traveltime& pick : picks) {
    errors_.push_back(
        std::max(least, std::isnan(pick.error) ? usual[index_of(pick.wave)] : pick.error));
  }
}

bool Misfit::rescale(const std::vector<double>& predicted, double parameters) {
  std::array<std::vector<double>, 3> sizes;
  for (std::size_t pick = 0; pick < picks_.size(); ++pick) {
    sizes[index_of(picks_[pick].wave)].push_back(std::abs(picks_[pick].time - predicted[pick]) /
                                                 errors_[pick]);
  }
  const auto count = static_cast<double>(picks_.size());
  const double shrinkage = std::sqrt(std::max(count - parameters, 1.0) / count);
  bool has_settled = true;
  for (std::size_t wave = 0; wave < sizes.size(); ++wave) {
    if (sizes[wave].empty()) {
      continue;
    }
    // It starts wide and falls by steps, or the picks of a layer that is slow to fit would be
    // taken for outliers.
    const double before = scales_[wave];
    const double least = before == 0 ? signal::quantile(sizes[wave], 0.9) : before / 5;
    scales_[wave] = std::max({1.0, least, robust_scatter(sizes[wave]) / shrinkage});
    has_settled = has_settled && std::abs(scales_[wave] - before) < 0.1 * scales_[wave];
  }
  return has_settled;
}

double Misfit::scatter(Index pick) const {
  return errors_[pick] * scales_[index_of(picks_[pick].wave)];
}

double Misfit::error(Index pick) const {
  return is_stated_[index_of(picks_[pick].wave)] ? errors_[pick] : scatter(pick);
}

double Misfit::trust(Index pick, double predicted) const {
  const double size = std::abs(picks_[pick].time - predicted) / scatter(pick);
  return size <= reach_ ? 1 : reach_ / size;
}

double Misfit::loss(const std::vector<double>& predicted) const {
  const solver::RobustLoss robust{reach_ * reach_};
  double sum = 0;
  for (Index pick = 0; pick < std::ssize(picks_); ++pick) {
    const double size = std::abs(picks_[pick].time - predicted[pick]) / scatter(pick);
    sum += robust.value(size * size);
  }
  return sum;
}

}  // namespace anisovsp::tomo
