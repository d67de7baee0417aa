#pragma once

#include "anisovsp/core/random.hpp"
#include "invert/search/fit.hpp"

namespace anisovsp::invert {

/// A row with no horizontal slowness brings two unknowns of its own, which leaves maximum
/// likelihood with a bias that more rows do not cure. This measures the bias on simulated copies of
/// the rows and takes it off the fit's tensor. Returns the factor by which the variances grow.
double remove_bias(Fit& fit, core::Random random);

}  // namespace anisovsp::invert
