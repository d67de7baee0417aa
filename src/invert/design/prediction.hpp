#pragma once

#include "anisovsp/invert/design.hpp"
#include "invert/misfit/row.hpp"

/// The Cramer-Rao bound. No unbiased estimate has a covariance below (J'J)^-1, where J is the
/// Jacobian of the planned data, in units of their errors, at the expected rock.
namespace anisovsp::invert {

/// The rows' plane waves must be exact waves of the rock.
Prediction predict_from_waves(const Stiffness& rock, const Rows& rows,
                              const StiffnessOptions& options);

}  // namespace anisovsp::invert
