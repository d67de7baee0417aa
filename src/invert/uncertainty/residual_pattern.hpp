#pragma once

#include "invert/search/fit.hpp"

namespace anisovsp::invert {

/// Errors that neighbouring shots share do not average out as noise does. This is the factor by
/// which they raise the variances of a settled fit; exactly 1 unless the residuals clearly show
/// them.
double pattern_variance_factor(const Fit& fit);

}  // namespace anisovsp::invert
