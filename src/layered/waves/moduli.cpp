#include "moduli.hpp"

#include "anisovsp/core/units.hpp"
#include "survey/attenuation.hpp"

namespace anisovsp::layered {
namespace {

// The matrix c_ikjl a_k b_l, turned to those axes.
Eigen::Matrix3d contracted_tensor(const elastic::Stiffness& c, const Eigen::Matrix3d& axes,
                                  int first, int second) {
  const auto strains_along = [&](int axis) {
    Eigen::Matrix<double, 6, 3> strains = Eigen::Matrix<double, 6, 3>::Zero();
    for (int i = 0; i < 3; ++i) {
      for (int k = 0; k < 3; ++k) {
        strains.row(elastic::voigt_index(i, k)) += axes(k, axis) * axes.row(i);
      }
    }
    return strains;
  };
  return strains_along(first).transpose() * c.voigt() * strains_along(second);
}

}  // namespace

RockAtFrequency::RockAtFrequency(const survey::Rock& rock, Complex omega,
                                 double reference_frequency)
    : rock_(&rock), inertia_(rock.density * omega * omega) {
  const double pascals = core::metres_per_km * core::metres_per_km * rock.density;
  const Complex of_p = survey::constant_q_factor(rock.qp, omega, reference_frequency);
  const Complex of_s = survey::constant_q_factor(rock.qs, omega, reference_frequency);
  shear_scale_ = pascals * of_s;
  bulk_excess_ = pascals * (of_p - of_s) * survey::mean_p_modulus(rock.stiffness);
  slowing_ = 1 / std::sqrt(std::min(std::abs(of_p), std::abs(of_s)));
}

Moduli RockAtFrequency::moduli(double azimuth) const {
  const Eigen::Matrix3d axes = turned_axes(azimuth);
  const auto part = [&](int first, int second) {
    FullMatrix moduli = shear_scale_ * contracted_tensor(rock_->stiffness, axes, first, second);
    moduli(first, second) += bulk_excess_;
    return moduli;
  };
  return {part(0, 0), part(2, 0), part(2, 2)};
}

FullMatrix RockAtFrequency::pressure_moment(double azimuth) const {
  Eigen::Matrix3d mean_stress;
  for (int k = 0; k < 3; ++k) {
    for (int l = 0; l < 3; ++l) {
      mean_stress(k, l) = rock_->stiffness.voigt().col(elastic::voigt_index(k, l)).head<3>().mean();
    }
  }
  const Eigen::Matrix3d axes = turned_axes(azimuth);
  const Eigen::Matrix3d turned = axes.transpose() * mean_stress * axes;
  return -shear_scale_ * turned - bulk_excess_ * FullMatrix::Identity();
}

Eigen::Matrix3d turned_axes(double azimuth) {
  const double cosine = std::cos(azimuth);
  const double sine = std::sin(azimuth);
  return Eigen::Matrix3d{{cosine, -sine, 0}, {sine, cosine, 0}, {0, 0, 1}};
}

}  // namespace anisovsp::layered
