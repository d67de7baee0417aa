#include "anisovsp/elastic/parameters.hpp"

#include <cmath>

// The parameters of Thomsen (1986), without the approximation of weak anisotropy:
//
//     epsilon = (c11 - c33) / (2 c33),    gamma = (c66 - c44) / (2 c44),
//     delta = ((c13 + c55)^2 - (c33 - c55)^2) / (2 c33 (c33 - c55)).
//
// Tsvankin (1997) defines the same in each symmetry plane of an orthorhombic rock.
namespace anisovsp::elastic {
namespace {

// c13 of a symmetry plane, from its c33, its c55 and its delta.
double coupling(double normal, double shear, double delta) {
  const double gap = normal - shear;
  return std::sqrt(2 * delta * normal * gap + gap * gap) - shear;
}

double delta_of(double normal, double shear, double off_diagonal) {
  const double gap = normal - shear;
  const double sum = off_diagonal + shear;
  return (sum * sum - gap * gap) / (2 * normal * gap);
}

double half_excess(double value, double reference) {
  return (value - reference) / (2 * reference);
}

}  // namespace

Stiffness isotropic(double vp, double vs) {
  Matrix6 voigt = Matrix6::Zero();
  voigt.topLeftCorner<3, 3>().setConstant(vp * vp - 2 * vs * vs);
  voigt.diagonal().head<3>().setConstant(vp * vp);
  voigt.diagonal().tail<3>().setConstant(vs * vs);
  return Stiffness::from_voigt(voigt);
}

Stiffness from_thomsen(const Thomsen& parameters) {
  return from_tsvankin({.vp0 = parameters.vp0,
                        .vs0 = parameters.vs0,
                        .epsilon1 = parameters.epsilon,
                        .epsilon2 = parameters.epsilon,
                        .delta1 = parameters.delta,
                        .delta2 = parameters.delta,
                        .delta3 = 0,
                        .gamma1 = parameters.gamma,
                        .gamma2 = parameters.gamma});
}

Stiffness from_tsvankin(const Tsvankin& parameters) {
  const double c33 = parameters.vp0 * parameters.vp0;
  const double c55 = parameters.vs0 * parameters.vs0;
  const double c11 = c33 * (1 + 2 * parameters.epsilon2);
  const double c22 = c33 * (1 + 2 * parameters.epsilon1);
  const double c66 = c55 * (1 + 2 * parameters.gamma1);
  const double c44 = c66 / (1 + 2 * parameters.gamma2);
  Matrix6 voigt = Matrix6::Zero();
  voigt.diagonal() << c11, c22, c33, c44, c55, c66;
  voigt(0, 1) = voigt(1, 0) = coupling(c11, c66, parameters.delta3);
  voigt(0, 2) = voigt(2, 0) = coupling(c33, c55, parameters.delta2);
  voigt(1, 2) = voigt(2, 1) = coupling(c33, c44, parameters.delta1);
  return Stiffness::from_voigt(voigt);
}

Thomsen to_thomsen(const Stiffness& stiffness) {
  const Tsvankin all = to_tsvankin(stiffness);
  return {all.vp0, all.vs0, all.epsilon2, all.delta2, all.gamma2};
}

Tsvankin to_tsvankin(const Stiffness& stiffness) {
  const Matrix6& c = stiffness.voigt();
  return {.vp0 = std::sqrt(c(2, 2)),
          .vs0 = std::sqrt(c(4, 4)),
          .epsilon1 = half_excess(c(1, 1), c(2, 2)),
          .epsilon2 = half_excess(c(0, 0), c(2, 2)),
          .delta1 = delta_of(c(2, 2), c(3, 3), c(1, 2)),
          .delta2 = delta_of(c(2, 2), c(4, 4), c(0, 2)),
          .delta3 = delta_of(c(0, 0), c(5, 5), c(0, 1)),
          .gamma1 = half_excess(c(5, 5), c(4, 4)),
          .gamma2 = half_excess(c(5, 5), c(3, 3))};
}

}  // namespace anisovsp::elastic
