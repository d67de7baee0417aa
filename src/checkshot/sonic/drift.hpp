#pragma once

#include <map>
#include <optional>

#include "sonic_time.hpp"

/// The drift is the seismic vertical time less the integral of the sonic log, and is 0 at the first
/// level within the log. The calibrated log is the sonic slowness plus the slope of a smooth curve
/// through the drift, which may bend sharply at layer tops.
///
/// This is the calibration of a log by check shots (Stewart, Huddleston and Kan, 1984).
namespace anisovsp::checkshot {

class Drift {
 public:
  /// Nothing if the log spans fewer than two levels.
  static std::optional<Drift> fit(const SpeedProfile& speeds, SonicTime sonic,
                                  const std::vector<double>& tops);

  /// From the first level within the log to the last. Outside it nothing is known.
  const Interval& range() const { return range_; }
  /// Of the smooth curve.
  Estimate at(double depth) const;
  /// From one level's own times.
  double unsmoothed(Index level) const;
  /// What calibration adds to the log's slowness.
  Estimate shift(double depth) const;
  /// From the top of the range.
  double calibrated_time(double depth) const;

 private:
  Drift(Interval range, Cells cells, SonicTime sonic)
      : range_(range), cells_(std::move(cells)), sonic_(std::move(sonic)) {}

  Vector weights_to(double depth) const;

  Interval range_;
  Cells cells_;
  SonicTime sonic_;
  Posterior posterior_;
  std::map<Index, double> at_levels_;
  std::map<double, double> obliquity_errors_;  // by depth
};

}  // namespace anisovsp::checkshot
