#pragma once

#include "fit.hpp"

/// From a level's rows to a fitted tensor. Maximum likelihood starts on the linearised misfit and
/// ends on the exact one. The other estimators minimise the plain Christoffel residual: linearly or
/// by nested conjugate gradients (Dewangan and Grechka, 2003), or by Levenberg-Marquardt
/// (Rusmanugroho and McMechan, 2012).
namespace anisovsp::invert {

/// Of all 21 constants. Throws an Error if the rows cannot be fitted.
Fit fit_triclinic(Rows rows, const StiffnessOptions& options);

/// The same rows by the same estimator, within the parametrisation of `start`.
Fit refit(Fit fit, const Model& start, const StiffnessOptions& options);

/// Takes the bias off where there is one and the options ask. Returns the factor by which the
/// variances grow.
double correct_bias(Fit& fit, const StiffnessOptions& options);

/// What happened in a fit, with every row of the level. `rank` counts the unknowns that are
/// resolved.
FitRecord record_of(const Fit& fit, const Level& level, Index rank);

}  // namespace anisovsp::invert
