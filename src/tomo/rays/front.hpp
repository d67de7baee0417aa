#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "sheet.hpp"

namespace anisovsp::tomo {

/// The time across (dx, dz), and its derivatives.
struct Flight {
  double time;
  double p;
  double q;
  /// The second derivatives are this times (dz, -dx) (dz, -dx)'.
  double bending;
};

/// The wavefront of a point source in one rock, tabulated to be quick. Where there are cusps it is
/// the latest arrival, the only one that is continuous.
///
/// With X and Z the squared times to go dx and dz along the axes, t^2 = (X + Z) G(X / (X + Z)).
/// G is 1 for an ellipse, and is held as cubic pieces.
class Front {
 public:
  explicit Front(const Sheet& sheet);

  double time(double dx, double dz) const { return across(dx, dz).time; }

  Flight across(double dx, double dz) const {
    const double sum = horizontal_ * dx * dx + vertical_ * dz * dz + tiny;
    const double share = horizontal_ * dx * dx / sum;
    const int piece = std::min(static_cast<int>(share * pieces), pieces - 1);
    const double s = share * pieces - piece;
    const auto& [c0, c1, c2, c3] = cubics_[piece];
    const double g = c0 + s * (c1 + s * (c2 + s * c3));
    const double slope = pieces * (c1 + s * (2 * c2 + 3 * s * c3));
    const double curve = pieces * pieces * (2 * c2 + 6 * s * c3);
    const double by_x = g + (1 - share) * slope;
    const double by_z = g - share * slope;
    const double time = std::sqrt(sum * g);
    const double over_time = 1 / time;
    const double roundness = std::max(by_x * by_z + 2 * share * (1 - share) * g * curve, 0.05);
    return {time, horizontal_ * dx * by_x * over_time, vertical_ * dz * by_z * over_time,
            horizontal_ * vertical_ * roundness * over_time * over_time * over_time};
  }

 private:
  static constexpr int pieces = 24;
  static constexpr double tiny = 1e-40;  // s^2; lets a leg have no length

  double horizontal_;  // squared slownesses
  double vertical_;
  std::array<std::array<double, 4>, pieces> cubics_{};
};

}  // namespace anisovsp::tomo
