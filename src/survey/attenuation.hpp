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

}  // namespace anisovsp::survey
