#pragma once

#include <cmath>

namespace anisovsp::solver {

/// What a datum adds to a misfit. It is the chi-square x up to a limit L, and L (1 + ln(x / L))
/// beyond, so that good data count in full and outliers hardly at all. `weight` is the derivative
/// by x, which is the weight in iteratively reweighted least squares.
struct RobustLoss {
  double limit = HUGE_VAL;

  double value(double chi_square) const {
    return chi_square <= limit ? chi_square : limit * (1 + std::log(chi_square / limit));
  }
  double weight(double chi_square) const { return chi_square <= limit ? 1 : limit / chi_square; }
};

}  // namespace anisovsp::solver
