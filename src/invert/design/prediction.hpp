#pragma once

#include "anisovsp/invert/design.hpp"
#include "invert/misfit/row.hpp"

namespace anisovsp::invert {

/// For rows whose rays are exact waves of the rock.
Prediction predict_rays(const Stiffness& rock, const Rows& rows, const StiffnessOptions& options);

}  // namespace anisovsp::invert
