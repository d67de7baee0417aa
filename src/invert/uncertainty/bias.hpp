#pragma once

#include "anisovsp/core/random.hpp"
#include "invert/search/fit.hpp"

/// The parametric bootstrap's correction of bias (Efron and Tibshirani, 1993). Rows simulated from
/// the estimate m are fitted to give m*, and the corrected estimate is 2 m - m*. The bias is that
/// of a likelihood in which each datum brings unknowns of its own (Neyman and Scott, 1948).
namespace anisovsp::invert {

/// A row with no horizontal slowness brings two unknowns of its own, which leaves maximum
/// likelihood with a bias that more rows do not cure. This measures the bias on simulated copies of
/// the rows and takes it off the fit's tensor. Returns the factor by which the variances grow.
double remove_bias(Fit& fit, core::Random random);

}  // namespace anisovsp::invert
