#pragma once

#include "row.hpp"

/// Outliers and errors from the residuals of a fit. Errors that were not given are estimated as
/// variance components (Foerstner, 1979). For slownesses and for polarizations in turn,
///
///     new sigma^2 = sigma^2 chi^2 / r,
///
/// where r is that kind of data's share of the redundancy.
namespace anisovsp::invert {

/// Beyond this chi-square a row is an outlier. One good row in a thousand goes beyond it.
inline constexpr double outlier_chi_square = 16;

/// How many times larger the median chi-square is than the errors promise.
double misfit_ratio(const Rows& rows);

/// Marks the outliers, judged against the others if all fit worse than their errors say. Returns
/// whether any mark changed.
bool mark_outliers(Rows& rows);

/// Scales the errors that were not given to agree with the residuals, slowness and polarization
/// each by its own share of the redundancy. Returns whether either changed much.
bool estimate_errors(Rows& rows, const Stiffness& stiffness, Index unknowns, double floor);

/// Of the rows that are not outliers. NaN if they are no more than the unknowns.
double reduced_chi_square(const Rows& rows, Index unknowns);

Index degrees_of_freedom(const Rows& rows);

}  // namespace anisovsp::invert
