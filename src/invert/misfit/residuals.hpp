#pragma once

#include "row.hpp"

/// What the residuals of a fit say about the rows and their errors.
namespace anisovsp::invert {

/// Beyond this chi-square a row is wild. One good row in a thousand goes beyond it.
inline constexpr double wild_chi_square = 16;

/// How many times larger the median chi-square is than the errors promise.
double misfit_ratio(const Rows& rows);

/// Marks the wild rows, judged against the others if all fit worse than their errors say. Returns
/// whether any mark changed.
bool mark_wild_rows(Rows& rows);

/// Scales the errors that were not given to agree with the residuals, slowness and polarization
/// each by its own share of the redundancy. Returns whether either changed much.
bool estimate_errors(Rows& rows, const Stiffness& stiffness, Index unknowns, double floor);

/// Of the rows that are not wild. NaN if they are no more than the unknowns.
double reduced_chi_square(const Rows& rows, Index unknowns);

Index degrees_of_freedom(const Rows& rows);

}  // namespace anisovsp::invert
