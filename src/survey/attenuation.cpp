#include "attenuation.hpp"

#include "anisovsp/core/units.hpp"

namespace anisovsp::survey {

// The mean of c_ijkl n_i n_j n_k n_l over the sphere is (c_iijj + 2 c_ijij) / 15.
double mean_p_modulus(const elastic::Stiffness& stiffness) {
  return (stiffness.voigt().topLeftCorner<3, 3>().sum() + 2 * stiffness.kelvin().trace()) / 15;
}

std::complex<double> constant_q_factor(double quality, std::complex<double> omega,
                                       double reference_frequency) {
  if (!std::isfinite(quality)) {
    return 1;
  }
  const std::complex<double> ratio =
      std::complex<double>(0, 1) * omega / (2 * core::pi * reference_frequency);
  return std::pow(ratio, 2 * std::atan(1 / quality) / core::pi);
}

}  // namespace anisovsp::survey
