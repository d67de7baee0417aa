#pragma once

#include <optional>

#include "arrivals.hpp"
#include "cells.hpp"

/// Slowness against depth, fitted to the times of one wave (Stewart, 1984):
///
///     time = t (1 - delta sin^2 - eta sin^4) + static + near field / distance
///
/// Here t is the sum over cells of the ray's length times the slowness, and the sines are of its
/// angle from the vertical. The other terms are fitted mainly so that the errors include them. Weak
/// anisotropy (Thomsen, 1986) changes the times of slanting rays. The static stands for slow ground
/// at the source and for an error of the clock. The near field is the phase that a pulse has within
/// a few wavelengths of its source.
namespace anisovsp::checkshot {

struct SpeedOptions {
  std::vector<double> tops;
  double datum;
  std::optional<double> correction_speed;
  double time_zero_error;
  /// At which the times were read from phases; NaN for picks.
  double frequency;
};

class SpeedProfile {
 public:
  /// The arrivals must lie at two levels or more. Those that are outliers are left out.
  SpeedProfile(Arrivals arrivals, SpeedOptions options);

  /// Those that were kept.
  const Arrivals& arrivals() const { return arrivals_; }
  /// For each of them, the time less its shot's term and less the prediction.
  const std::vector<double>& residuals() const { return residuals_; }
  const Cells& cells() const { return cells_; }
  const Vector& slowness() const { return slowness_; }
  /// The time that the direct ray spends in each cell.
  Vector times_in_cells(const Arrival& arrival) const;
  /// By how much the time to the first level exceeds what the speeds below it suggest; 0 if some
  /// usual overburden explains it.
  double unexplained_time() const { return unexplained_time_; }
  /// The rms misfit of the stations, over what their errors explain; NaN if they have none.
  double misfit_over_errors() const { return misfit_over_errors_; }

  /// The error of making two arrivals vertical, in the difference of their times.
  double obliquity_error(const Arrival& upper, const Arrival& lower) const;

  /// These three count from the datum.
  Estimate vertical_time(double depth) const;
  Estimate average_speed(double depth) const;
  Estimate rms_speed(double depth) const;
  /// Thickness over vertical time. It is not known if the data leave it loose.
  Estimate interval_speed(const Interval& interval) const;

 private:
  Index static_place() const { return cells_.size(); }
  Index unknown_count() const { return cells_.size() + other_terms_.size(); }
  Vector time_weights(double depth) const;
  Vector time_derivatives(const Arrival& arrival) const;
  void update_residuals();
  void iterate(bool is_final);
  void start_fit();
  bool drop_outliers();
  double overburden_time() const;
  double expected_overburden_time() const;

  Arrivals arrivals_;
  SpeedOptions options_;
  double source_depth_;
  double usual_slowness_;
  double static_sigma_;
  Cells cells_;
  Vector slowness_;
  Vector ray_slowness_;                                    // smoothed
  Eigen::Vector4d other_terms_ = Eigen::Vector4d::Zero();  // static, near field, delta and eta
  std::vector<double> residuals_;
  LinearFit::Amplitudes amplitudes_{};
  Posterior posterior_;  // of the slownesses and the other terms
  double unexplained_time_ = 0;
  double misfit_over_errors_ = unmeasured;
};

}  // namespace anisovsp::checkshot
