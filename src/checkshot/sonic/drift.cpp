#include "drift.hpp"

#include <algorithm>

#include "checkshot/times/stations.hpp"

namespace anisovsp::checkshot {
namespace {

// Of the shift, in s/m. A usual drift is 10 microseconds a metre.
constexpr Variability shift_variability{.layers = 2e-4, .overburden = 0, .white = 0, .walk = 1e-5};
constexpr double usual_drift_noise = 5e-4;

// The arrivals within the log, with their drifts as their times.
Arrivals drifts_of(const SpeedProfile& speeds, const SonicTime& sonic) {
  Arrivals arrivals;
  for (std::size_t place = 0; place < speeds.arrivals().size(); ++place) {
    Arrival arrival = speeds.arrivals()[place];
    if (sonic.holds(arrival.depth)) {
      const double top = arrivals.empty() ? arrival.depth : arrivals.front().depth;
      arrival.time = speeds.cells().thicknesses(top, arrival.depth).dot(speeds.slowness()) +
                     speeds.residuals()[place] - (sonic.at(arrival.depth) - sonic.at(top));
      arrivals.push_back(arrival);
    }
  }
  return arrivals;
}

}  // namespace

std::optional<Drift> Drift::fit(const SpeedProfile& speeds, SonicTime sonic,
                                const std::vector<double>& tops) {
  const Arrivals arrivals = drifts_of(speeds, sonic);
  if (count_levels(arrivals) < 2) {
    return std::nullopt;
  }
  const Stations stations(arrivals);
  Drift drift(depth_range(arrivals), Cells(stations.bounds(), tops, HUGE_VAL), std::move(sonic));
  // The last unknown is the error of the first level's time.
  const Index start = drift.cells_.size();
  const auto row = [&](Index place) {
    Row own{arrivals[place].time, drift.weights_to(arrivals[place].depth)};
    own.derivatives[start] = 1;
    return own;
  };
  const LinearFit fit(drift.cells_.prior(0, shift_variability, {0.1}),
                      stations.equations(row, usual_drift_noise));
  drift.posterior_ = fit.posterior(fit.likeliest());
  for_each_level(arrivals, [&](core::Range own) {
    drift.obliquity_errors_[arrivals[own.begin].depth] =
        speeds.obliquity_error(arrivals.front(), arrivals[own.begin]);
    double& mean = drift.at_levels_[arrivals[own.begin].level] = -drift.posterior_.mean[start];
    for (Index place = own.begin; place < own.end; ++place) {
      mean += arrivals[place].time / static_cast<double>(own.size());
    }
  });
  return drift;
}

// Only what was logged is shifted.
Vector Drift::weights_to(double depth) const {
  const Interval span{range_.top, std::max(depth, range_.top)};
  Vector logged = cells_.thicknesses(span.top, span.bottom);
  for (const Interval& gap : sonic_.gaps()) {
    logged -= cells_.thicknesses(std::clamp(gap.top, span.top, span.bottom),
                                 std::clamp(gap.bottom, span.top, span.bottom));
  }
  Vector weights(cells_.size() + 1);
  weights << logged, 0;
  return weights;
}

Estimate Drift::at(double depth) const {
  if (!range_.holds(depth)) {
    return {};
  }
  const Estimate fitted = posterior_.sum(weights_to(depth));
  const auto above = std::prev(obliquity_errors_.upper_bound(std::max(depth, range_.top)));
  return {fitted.value, std::hypot(fitted.sigma, above->second)};
}

double Drift::unsmoothed(Index level) const {
  const auto found = at_levels_.find(level);
  return found != at_levels_.end() ? found->second : unmeasured;
}

Estimate Drift::shift(double depth) const {
  if (!range_.holds(depth)) {
    return {};
  }
  const Index cell = std::max<Index>(cells_.cell_at(depth), 1);
  return {posterior_.mean[cell], std::sqrt(std::max(posterior_.covariance(cell, cell), 0.0))};
}

double Drift::calibrated_time(double depth) const {
  if (!range_.holds(depth)) {
    return unmeasured;
  }
  return sonic_.at(depth) - sonic_.at(range_.top) + weights_to(depth).dot(posterior_.mean);
}

}  // namespace anisovsp::checkshot
