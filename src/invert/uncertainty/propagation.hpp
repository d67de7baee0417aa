#pragma once

#include "invert/search/minimise.hpp"

/// Linear propagation of errors, from a fit's unknowns m to quantities f(m):
///
///     C_f = D C_m D' + s^2 (D N) (D N)',    D = df/dm.
///
/// The columns of N span the null space, and s is how far along them the truth may plausibly lie.
namespace anisovsp::invert {

struct Estimated {
  Model model;
  solver::Uncertainty uncertainty;
};

/// The covariance of quantities with those slopes by the unknowns. A quantity that leans on what is
/// unresolved, by more than both its error and its tolerance, gets NaN in its row and column.
Matrix covariance_of(const Matrix& slopes, const solver::Uncertainty& uncertainty,
                     const Vector& tolerances);

/// The same for the 21 constants.
ConstantMatrix covariance_of_constants(const Estimated& estimated);

using QuantitiesOf = std::function<Quantities(const Vector&)>;

/// The quantities with their errors; NaN for those that the data do not determine.
Quantities with_errors(const QuantitiesOf& quantities, const Estimated& estimated);
/// And their correlations, row by row.
std::pair<Quantities, Matrix> with_correlations(const QuantitiesOf& quantities,
                                                const Estimated& estimated);

/// 180 or 360 for an azimuth, and 0 for anything else.
double period_of(const std::string& name);
/// How closely it is worth knowing a quantity.
double tolerance_of(const std::string& name);

}  // namespace anisovsp::invert
