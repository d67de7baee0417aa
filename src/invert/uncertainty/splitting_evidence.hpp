#pragma once

#include "invert/search/fit.hpp"
#include "invert/symmetry/class_fit.hpp"

/// S polarizations fix the shape of the anisotropy however weak it is. So speeds that look
/// isotropic do not show that a rock is, if the polarizations follow one pattern.
namespace anisovsp::invert {

/// S waves within half a percent of each other are not told apart in a VSP. A pattern in their
/// polarizations is then the source's.
bool splits_measurably(const Fit& fit);

/// Whether the exact fit explains the S polarizations about as well as the linearised one, which
/// leaves them free in an isotropic rock. Both have the same errors.
bool explains_s_polarizations(const Fit& exact, const Fit& linearised);

/// The target, with the mean splitting of the fit's S waves taken as known to a tenth. Otherwise
/// every class would pass its test by shrinking to isotropy, where it explains no polarization.
Target with_splitting_held(Target target, const Fit& fit);

}  // namespace anisovsp::invert
