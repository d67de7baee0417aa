#pragma once

#include <array>
#include <vector>

#include "picks.hpp"

namespace anisovsp::tomo {

/// The robust loss of the residuals. It is quadratic out to three times their scatter and
/// logarithmic beyond, so that good picks count in full and outliers hardly at all.
class Misfit {
 public:
  /// No error is taken to be below `accuracy` times the typical time.
  Misfit(const survey::Traveltimes& picks, bool is_robust, double accuracy);

  /// Measures each wave's scatter afresh, allowing for the number of fitted parameters. Returns
  /// whether it has settled.
  bool rescale(const std::vector<double>& predicted, double parameters);

  double loss(const std::vector<double>& predicted) const;
  /// The stated error, or the scatter if that is larger.
  double scatter(Index pick) const;
  /// The stated error, or the scatter if none was stated.
  double error(Index pick) const;
  /// From 1 for a good pick down to 0; its square weights the pick.
  double trust(Index pick, double predicted) const;

  /// What `rescale` has found for each wave.
  std::array<double, 3>& scales() { return scales_; }

 private:
  const survey::Traveltimes& picks_;
  double reach_;
  std::vector<double> errors_;  // the least allowed, where none was stated
  std::array<bool, 3> is_stated_{};
  std::array<double, 3> scales_{};
};

}  // namespace anisovsp::tomo
