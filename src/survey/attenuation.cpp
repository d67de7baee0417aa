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

double shear_quality(const Rock& rock) {
  return is_fluid(rock) ? rock.qp : rock.qs;
}

elastic::Stiffness with_moduli_scaled(const elastic::Stiffness& stiffness, double p_factor,
                                      double s_factor) {
  elastic::Matrix6 scaled = s_factor * stiffness.voigt();
  scaled.topLeftCorner<3, 3>().array() += (p_factor - s_factor) * mean_p_modulus(stiffness);
  return elastic::Stiffness::from_voigt(scaled);
}

// To first order in 1 / Q, the imaginary part of the tensor has the losses as its factors.
bool gains_energy(const Rock& rock) {
  const double qs = shear_quality(rock);
  return rock.qp > qs &&
         !with_moduli_scaled(rock.stiffness, 1 / rock.qp, 1 / qs).is_positive_definite();
}

}  // namespace anisovsp::survey
