#pragma once

#include "anisovsp/signal/statistics.hpp"
#include "types.hpp"

/// Iteratively reweighted least squares (Holland and Welsch, 1977) with a Gaussian prior. In units
/// of the errors and the priors, each round solves
///
///     (A' W A + I) x = A' W y,    W = diag(1 / (1 + (r / 3 s)^4)),
///
/// where r are the last residuals, and s is their robust scatter or 1, whichever is larger.
namespace anisovsp::process {

/// A linear fit in which each coefficient is expected to be about as large as its `prior`. Terms
/// that the data cannot resolve then add to the errors of the rest, and nothing is ever singular.
struct LinearProblem {
  Eigen::MatrixXd design;
  Eigen::VectorXd values;
  Eigen::VectorXd errors;
  Eigen::VectorXd priors;
  Eigen::VectorXd first_weights{};  ///< where the reweighting starts; all 1 if empty
};

struct LinearFit {
  Eigen::VectorXd coefficients;
  Eigen::MatrixXd covariance;  ///< grown by `scatter` squared where that is over 1
  Eigen::VectorXd residuals;   ///< in units of the errors
  double scatter = 0;          ///< the size of a typical residual; 0 if nothing is left over
  double fitted_terms = 0;     ///< how many coefficients the data decide, rather than the priors
};

using signal::robust_spread;

/// Least squares, reweighted so that outliers count for little.
LinearFit fit_robustly(const LinearProblem& problem);

}  // namespace anisovsp::process
