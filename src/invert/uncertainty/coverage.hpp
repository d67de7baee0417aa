#pragma once

#include "invert/search/fit.hpp"

/// The covariance of a fit, (J'J)^-1, and its null space, where J is the Jacobian of the data in
/// units of their errors. Noise scatters the directions of a single line off its plane, and a
/// fitted tensor off its symmetry, and both make unresolved constants look resolved. So the null
/// space is found from rows and a rock from which that scatter has been removed.
namespace anisovsp::invert {

/// The rows as exact waves of the rock. If their normals lie along one direction, on one plane or
/// on one cone to within their errors, they are put exactly there.
Rows idealised(const Rows& rows, const Stiffness& stiffness);

/// A combination of unknowns whose error is larger than this is called unresolved.
inline constexpr double largest_error = 0.7;

/// The uncertainty of the fit's unknowns, with the coverage judged in `simple`: the fitted rock, or
/// a more symmetric one that fits as well.
solver::Uncertainty uncertainty_of(const Fit& fit, const Stiffness& simple);

}  // namespace anisovsp::invert
