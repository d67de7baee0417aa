#pragma once

#include "fit.hpp"

/// From a level's rows to a fitted tensor, by each of the estimators.
namespace anisovsp::invert {

/// Of all 21 constants. Throws an Error if the rows cannot be fitted.
Fit fit_triclinic(Rows rows, const StiffnessOptions& options);

/// The same rows by the same estimator, within the family of `start`.
Fit refit(Fit fit, const Member& start, const StiffnessOptions& options);

/// Takes the bias off where there is one and the options ask. Returns the factor by which the
/// variances grow.
double finish(Fit& fit, const StiffnessOptions& options);

/// What happened in a fit, with every row of the level. `rank` counts the unknowns that are seen.
FitRecord record_of(const Fit& fit, const Level& level, Index rank);

}  // namespace anisovsp::invert
