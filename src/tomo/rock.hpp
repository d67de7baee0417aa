#pragma once

#include <Eigen/Core>
#include <vector>

#include <cmath>
#include "anisovsp/elastic/parameters.hpp"

namespace anisovsp::tomo {

/// A TI rock as it is fitted: the logarithms of vp0 and vs0 in m/s, and half the logarithms of
/// 1 + 2 epsilon, 1 + 2 delta and 1 + 2 gamma. Times are nearly linear in these.
using Rock = Eigen::Matrix<double, 5, 1>;
using Rocks = std::vector<Rock>;
using RockMatrix = Eigen::Matrix<double, 5, 5>;

inline constexpr int at_vp = 0;
inline constexpr int at_vs = 1;
inline constexpr int at_epsilon = 2;
inline constexpr int at_delta = 3;
inline constexpr int at_gamma = 4;

/// Squared speeds, in m^2/s^2.
struct Moduli {
  double c11;
  double c33;
  double c44;
  double c66;
  double moveout;  ///< c33 (1 + 2 delta)

  /// (c13 + c44)^2
  double coupling() const { return (c33 - c44) * (moveout - c44); }
  double c13() const { return std::sqrt(coupling()) - c44; }
};

Moduli moduli_of(const Rock& rock);
Rock rock_of(const Moduli& c);
Rock rock_of(const elastic::Thomsen& thomsen);
/// One entry of a Rock, from a speed in m/s or one of Thomsen's parameters.
double fitted_form(int entry, double value);

/// Whether P is the faster wave in every direction.
bool carries_p(const Rock& rock);
/// Whether SV also has a real speed in every direction, and no cusp on either axis.
bool carries_sv(const Rock& rock);

}  // namespace anisovsp::tomo
