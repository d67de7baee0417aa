#pragma once

#include "anisovsp/elastic/stiffness.hpp"
#include "anisovsp/signal/wavelet.hpp"

namespace anisovsp::testing {

/// Stokes' particle velocity, component by force, in an isotropic rock. All in SI units.
elastic::Matrix3 stokes_velocity(const elastic::Vector3& offset, double vp, double vs,
                                 double density, const signal::Wavelet& force, double time);

}  // namespace anisovsp::testing
