#pragma once

#include "fit.hpp"

/// Precise rows without horizontal slownesses make the misfit a narrow, winding valley. These steps
/// find its mouth with wider errors, and then put the errors back. Other rows need neither.
namespace anisovsp::invert {

/// Before `approach`, which otherwise stays in isotropy, where every S polarization fits.
void approach_loosely(Fit& fit);

/// Before `settle`: first with loose slownesses, and then without the polarizations near a
/// singularity, which swing with the least change of the tensor.
void settle_loosely(Fit& fit);

}  // namespace anisovsp::invert
