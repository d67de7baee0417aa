#include "findings.hpp"

#include <algorithm>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"

namespace anisovsp::checkshot {
namespace {

// Metres a second: the loosest soil, and the upper mantle.
constexpr double slowest_rock = 30;
constexpr double fastest_p = 8500;
// No stable isotropic rock has a lower ratio of P to S speed.
constexpr double least_speed_ratio = 1.155;
// Beyond this angle from the vertical, usual anisotropy changes a time by several percent.
constexpr double widest_ray = 45;
constexpr double largest_dropped_share = 0.2;
constexpr double largest_misfit_over_errors = 2;
// Dispersion and damage of the wall explain a few percent.
constexpr double largest_drift_share = 0.15;

double time_across(const SpeedProfile& speeds, const Interval& interval) {
  return speeds.cells().thicknesses(interval.top, interval.bottom).dot(speeds.slowness());
}

void warn_of_wide_rays(const Arrivals& arrivals, std::vector<std::string>& warnings) {
  Arrivals wide;
  std::ranges::copy_if(arrivals, std::back_inserter(wide), [](const Arrival& arrival) {
    return arrival.offset >
           std::tan(core::radians(widest_ray)) * (arrival.depth - arrival.source_depth);
  });
  if (!wide.empty()) {
    warnings.push_back(
        fmt::format("the source's offset exceeds the depth at {} levels from {:g} to {:g} m, so "
                    "anisotropy, dip "
                    "or head waves may bias the vertical times there by more than their errors",
                    count_levels(wide), wide.front().depth, wide.back().depth));
  }
}

void warn_of_impossible_speeds(const SpeedProfile& speeds, const std::string& name,
                               std::vector<std::string>& warnings) {
  constexpr double least_thickness = 30;
  const std::vector<double>& bounds = speeds.cells().bounds();
  for (const double top : bounds) {
    const auto bottom = std::ranges::lower_bound(bounds, top + least_thickness);
    if (bottom != bounds.end() &&
        time_across(speeds, {top, *bottom}) < (*bottom - top) / fastest_p) {
      warnings.push_back(fmt::format(
          "from {:g} to {:g} m the times of {} rise more slowly than in any rock; check the picks "
          "there, or for waves in the casing",
          top, *bottom, name));
      return;
    }
  }
}

void warn_of_sonic_log(const WaveProfile& wave, const std::string& name,
                       std::vector<std::string>& warnings) {
  if (!wave.drift) {
    warnings.push_back(
        fmt::format("the sonic log of {} spans fewer than two levels, so it has no drift", name));
    return;
  }
  const Interval& range = wave.drift->range();
  const double share = wave.drift->at(range.bottom).value / time_across(wave.speeds, range);
  if (std::abs(share) > largest_drift_share) {
    warnings.push_back(fmt::format(
        "the drift of {} is {:.0f}% of the time; check the units and depths of the sonic log", name,
        100 * share));
  }
}

void add_warnings(const WaveProfile& wave, const Data& data, std::vector<std::string>& warnings) {
  const SpeedProfile& speeds = wave.speeds;
  const std::string name = wave.is_p ? "P" : "S";
  const Index dropped = wave.picks - std::ssize(speeds.arrivals());
  if (static_cast<double>(dropped) > largest_dropped_share * static_cast<double>(wave.picks)) {
    warnings.push_back(fmt::format("{} of {} picks of {} are outliers or lost in noise", dropped,
                                   wave.picks, name));
  }
  warn_of_impossible_speeds(speeds, name, warnings);
  if (const double surplus = speeds.unexplained_time(); surplus != 0) {
    warnings.push_back(fmt::format(
        "{} reaches the first level {:.0f} ms {} than the speeds below explain, so vertical times "
        "and average speeds may be wrong; check the time zero (--delay) and the source's depth",
        name, 1000 * std::abs(surplus), surplus > 0 ? "later" : "earlier"));
  }
  if (!data.read && speeds.misfit_over_errors() > largest_misfit_over_errors) {
    warnings.push_back(fmt::format(
        "the times of {} scatter {:.2g} times as much as their stated errors; the results' errors "
        "follow the scatter",
        name, speeds.misfit_over_errors()));
  }
  if (!(wave.is_p ? data.sonic.p_slowness : data.sonic.s_slowness).empty()) {
    warn_of_sonic_log(wave, name, warnings);
  }
}

}  // namespace

void require_speeds_of_rock(const WaveProfile& wave, const std::string& name) {
  const Interval range = depth_range(wave.speeds.arrivals());
  const double speed = range.thickness() / time_across(wave.speeds, range);
  const Estimate known = wave.speeds.interval_speed(range);
  if (!(speed > slowest_rock) || speed - 2 * std::fmax(known.sigma, 0) > fastest_p) {
    throw core::InputError(
        "{}: the times give a speed of {:.3g} m/s from {:g} to {:g} m, which no rock has; check "
        "the "
        "units, and that times rise with depth",
        name, speed, range.top, range.bottom);
  }
}

bool is_direct_shear(const WaveProfile& shear, const WaveProfile& p, bool is_automatic) {
  constexpr Index least_levels = 5;
  const Arrivals& arrivals = shear.speeds.arrivals();
  const Interval range = depth_range(arrivals);
  const auto is_among = [&](const Arrival& arrival) { return range.holds(arrival.depth); };
  const bool is_widespread =
      count_levels(arrivals) >= least_levels &&
      2 * std::ssize(arrivals) >= std::ranges::count_if(p.speeds.arrivals(), is_among);
  return (is_widespread || !is_automatic) &&
         time_across(shear.speeds, range) > least_speed_ratio * time_across(p.speeds, range);
}

void add_findings(const WaveProfile& wave, const Data& data, survey::Results& results) {
  const SpeedProfile& speeds = wave.speeds;
  const auto add = [&](survey::Label label, double value) {
    label.name = (wave.is_p ? "" : "s_") + label.name;
    results.add(std::move(label), {}, {value});
  };
  const Eigen::Map<const Vector> residuals(speeds.residuals().data(),
                                           std::ssize(speeds.residuals()));
  const auto used = static_cast<double>(residuals.size());
  add({"used_picks", "1", "Picks that were fitted"}, used);
  add({"dropped_picks", "1", "Picks that were outliers or lost in noise"},
      static_cast<double>(wave.picks) - used);
  add({"rms_residual", "s", "Of the picks that were fitted"}, residuals.norm() / std::sqrt(used));
  add({"largest_offset", "m", "From a shot that was used to the vertical through its level"},
      std::ranges::max(speeds.arrivals(), {}, &Arrival::offset).offset);
  add({"reference_frequency", "Hz", "At which the speeds hold"}, wave.frequency);
  if (wave.is_p || results.find("vp") == nullptr) {
    warn_of_wide_rays(speeds.arrivals(), results.warnings);
  }
  add_warnings(wave, data, results.warnings);
}

}  // namespace anisovsp::checkshot
