#pragma once

#include "fit.hpp"

/// Continuation in the size of the errors (Allgower and Georg, 1990). Precise rows without
/// horizontal slownesses make the misfit a narrow, winding valley. These steps solve an easier
/// problem with wider errors, whose answer starts the true one. Other rows need neither step.
namespace anisovsp::invert {

/// Before `approach`, which otherwise stays in isotropy, where every S polarization fits.
void approach_by_continuation(Fit& fit);

/// Before `settle`: first with wider errors of slowness, and then without the polarizations near a
/// singularity, which swing with the least change of the tensor.
void settle_by_continuation(Fit& fit);

}  // namespace anisovsp::invert
