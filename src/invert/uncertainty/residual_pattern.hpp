#pragma once

#include "invert/search/fit.hpp"

/// The cluster-robust covariance (Liang and Zeger, 1986),
///
///     H^-1 (sum over clusters of g g') H^-1,
///
/// where H is the Gauss-Newton Hessian of all rows and g is the gradient of one cluster. A cluster
/// holds one wave's rows in a patch of directions.
namespace anisovsp::invert {

/// Errors that neighbouring shots share do not average out as noise does. This is the factor by
/// which they raise the variances of a settled fit; exactly 1 unless the residuals clearly show
/// them.
double pattern_variance_factor(const Fit& fit);

}  // namespace anisovsp::invert
