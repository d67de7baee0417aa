#pragma once

#include <cmath>

#include "anisovsp/core/units.hpp"

namespace anisovsp::signal {

/// sin(pi x) / (pi x), which is 1 at x = 0.
inline double sinc(double x) {
  return x == 0 ? 1 : std::sin(core::pi * x) / (core::pi * x);
}

}  // namespace anisovsp::signal
