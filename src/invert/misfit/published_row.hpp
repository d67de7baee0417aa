#pragma once

#include "exact_row.hpp"

/// The misfit of Dewangan and Grechka (2003) and of Rusmanugroho and McMechan (2012):
///
///     sum over rows of |G(p) a - a|^2,    G_ik(p) = c_ijkl p_j p_l.
///
/// The data are taken as they are, and missing horizontal slownesses are chosen to make it least.
/// Every row needs a polarization.
namespace anisovsp::invert {

/// The size of F that counts as a misfit of 1. It only sets the scale of the solver's tolerance.
inline constexpr double residual_unit = 0.05;

RowFit add_published_row(const Christoffel& rock, const Row& row, solver::Method method,
                         NormalEquations& sums);

/// The data's errors carried through that estimator, for unknowns with that Jacobian, as the
/// inverse of a covariance. It says nothing of the estimator's bias.
solver::Matrix published_information(const Rows& rows, const Stiffness& stiffness,
                                     const elastic::Basis& jacobian);

}  // namespace anisovsp::invert
