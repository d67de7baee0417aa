#pragma once

#include <complex>

#include "anisovsp/survey/medium.hpp"

/// Attenuation with a Q that does not depend on frequency (Kjartansson, 1979). With fields that go
/// as exp(i omega t), a modulus of that Q is multiplied by
///
///     m(Q) = (i omega / omega0) ^ (2 atan(1 / Q) / pi).
///
/// A rock has Qp and Qs. With M its P modulus averaged over all directions, its tensor becomes
///
///     m(Qs) c_ijkl + (m(Qp) - m(Qs)) M delta_ij delta_kl,
///
/// which does not depend on the frame. In isotropic rock the P modulus then follows Qp, and the
/// shear modulus Qs.
namespace anisovsp::survey {

inline bool is_lossy(const Rock& rock) {
  return std::isfinite(rock.qp) || std::isfinite(rock.qs);
}

/// M above, in km^2/s^2.
double mean_p_modulus(const elastic::Stiffness& stiffness);

/// m(Q) above. The angular frequency may be complex, and the reference is in Hz.
std::complex<double> constant_q_factor(double quality, std::complex<double> omega,
                                       double reference_frequency);

/// A fluid's trace of rigidity follows its Qp.
double shear_quality(const Rock& rock);

/// The tensor of the law, with these real factors in place of m(Qp) and m(Qs).
elastic::Stiffness with_moduli_scaled(const elastic::Stiffness& stiffness, double p_factor,
                                      double s_factor);

/// Whether its Qp is so far above its Qs that it gives out energy under pressure.
bool gains_energy(const Rock& rock);

inline constexpr const char* energy_gain_warning =
    "a rock's qp is more than about 0.75 (vp / vs)^2 times its qs, so it gives out energy "
    "under pressure, and some waves may grow; a qp that is left out is infinite";

}  // namespace anisovsp::survey
