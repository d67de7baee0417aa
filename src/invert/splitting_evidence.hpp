#pragma once

#include "class_fit.hpp"
#include "fit.hpp"

/// S polarizations fix the shape of the anisotropy however weak it is. So speeds that look
/// isotropic do not show that a rock is, if the polarizations follow one pattern.
namespace anisovsp::invert {

/// Whether S waves move in and across their vertical planes, as sources make them do in an
/// isotropic rock. That is no sign of splitting.
bool are_sv_and_sh(const Rows& rows);

/// Whether the exact fit explains the S polarizations about as well as the linearised one, which
/// leaves them free in an isotropic rock. Both have the same errors.
bool explains_s_polarizations(const Fit& exact, const Fit& linearised);

/// The target, with the mean splitting of the fit's S waves taken as known to a tenth. Otherwise
/// every class would pass its test by shrinking to isotropy, where it explains no polarization.
Target with_splitting_held(Target target, const Fit& fit);

}  // namespace anisovsp::invert
