#pragma once

#include <array>

#include "picks.hpp"

/// The closed forms of Michelena, Harris and Muir (1993). Near the vertical axis, with W a squared
/// speed that is direct (z) or from normal moveout (nmo),
///
///     c33 = W_Pz,    c44 = W_SVz,    c11 = W_Pnmo + W_SVnmo - c44,
///     (c13 + c44)^2 = (W_Pnmo - c44) (c33 - c44).
namespace anisovsp::tomo {

/// The logarithms of the horizontal and the vertical speed of each wave's ellipse, in m/s: entries
/// 2 i and 2 i + 1 for wave i. Along the chosen axis it is a direct speed, and across it a
/// normal-moveout speed.
using Ellipses = Eigen::Matrix<double, 6, 1>;

/// Their equations 10 and 12, or the same with x and z exchanged. Without both P and SV, those two
/// are taken as elliptical. It holds NaN if no rock has these ellipses.
Rock rock_from(const Ellipses& ellipses, Axis axis, Waves waves);

/// By how much, as a share, the ellipses through exact times at these picks' angles miss the rock's
/// c11, c13 or c33. Infinite if the closed forms fail.
double bias_of_ellipses(const Rock& rock, const survey::Traveltimes& picks, Axis axis);

}  // namespace anisovsp::tomo
