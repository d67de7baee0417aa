#pragma once

#include "solver/robust_loss.hpp"
#include "sums.hpp"

/// The exact likelihood of a row is its distance from the nearest plane wave of the rock c:
///
///     chi^2(c) = min over n of |p - p(n, c)|^2 / sigma_p^2 + |a x a(n, c)|^2 / sigma_a^2.
///
/// Here p and a are the measured slowness and polarization, without the parts that are missing, and
/// p(n, c) and a(n, c) solve Christoffel's equation along the unit normal n. The normal is found
/// anew for each rock, as in variable projection (Golub and Pereyra, 1973). That leaves the 21
/// constants as the only unknowns, and their Gauss-Newton Hessian is a Schur complement.
namespace anisovsp::invert {

struct RowFit {
  PlaneWave plane_wave;
  double chi_square = HUGE_VAL;
};

/// The nearest wave that can be reached from the row's present plane wave. Adds the row to the
/// sums.
RowFit add_exact_row(const Christoffel& rock, const Row& row, const solver::RobustLoss& loss,
                     NormalEquations& sums);

/// The nearest wave that can be reached from a normal.
RowFit nearest_wave(const Christoffel& rock, const Row& row, const Vector3& normal);

/// The wave along a normal that suits the row best.
RowFit wave_along(const Christoffel& rock, const Row& row, const Vector3& normal);

}  // namespace anisovsp::invert
