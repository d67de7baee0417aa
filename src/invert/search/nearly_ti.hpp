#pragma once

#include <optional>

#include "fit.hpp"

namespace anisovsp::invert {

bool is_nearly_ti(const Stiffness& stiffness);

/// The nearest TI rock, if only the slight departure from it tells the fit c66.
std::optional<Model> ti_that_hides_c66(const Fit& fit);

/// Without horizontal S slownesses, only a rock's departure from TI tells c66. Where that is
/// slight, the misfit has many shallow minima along c66, and the Gauss-Newton Hessian of one says
/// little. This starts again from several values, keeps the best end, and lists the other minima
/// that fit about as well. Any other fit is returned as it is.
Fit with_c66_reconsidered(Fit fit);

}  // namespace anisovsp::invert
