#pragma once

#include <cmath>

namespace anisovsp::invert {

/// What a row adds to the misfit: its chi-square up to a limit, and the logarithm beyond, so that
/// a wild row loses its pull.
struct Loss {
  double limit = HUGE_VAL;

  double value(double chi_square) const {
    return chi_square <= limit ? chi_square : limit * (1 + std::log(chi_square / limit));
  }
  double weight(double chi_square) const { return chi_square <= limit ? 1 : limit / chi_square; }
};

}  // namespace anisovsp::invert
