#include "anisovsp/elastic/fractures.hpp"

#include <Eigen/LU>

// Linear slip (Schoenberg and Sayers, 1995). The fractures add to the compliance of the host. With
// x3 across them,
//
//     s33 += Z_N,    s44 += Z_T,    s55 += Z_T,    Z = weakness / (modulus (1 - weakness)),
//
// where the modulus is the host's c11 for Z_N and its c44 for Z_T.
namespace anisovsp::elastic {
namespace {

double excess_compliance(double weakness, double modulus) {
  return weakness / (modulus * (1 - weakness));
}

double normal_compliance(const Stiffness& host, const FractureSet& fractures) {
  return excess_compliance(fractures.normal_weakness, host.voigt()(0, 0));
}

double tangential_compliance(const Stiffness& host, const FractureSet& fractures) {
  return excess_compliance(fractures.tangential_weakness, host.voigt()(3, 3));
}

// Hudson's first-order theory gives a tangential weakness of 16 e / (3 (3 - 2 vs^2 / vp^2)).
double weakness_per_crack_density(const Stiffness& host) {
  return 16 / (3 * (3 - 2 * host.voigt()(3, 3) / host.voigt()(2, 2)));
}

}  // namespace

Stiffness with_fractures(const Stiffness& host, const FractureSet& fractures) {
  const Matrix3 axes = rotation(fractures.strike - 90, fractures.dip);  // x3 across the fractures
  Matrix6 compliance = host.rotated(axes.transpose()).voigt().inverse();
  compliance(2, 2) += normal_compliance(host, fractures);
  compliance(3, 3) += tangential_compliance(host, fractures);
  compliance(4, 4) += tangential_compliance(host, fractures);
  return Stiffness::from_voigt(compliance.inverse()).rotated(axes);
}

double crack_density(const Stiffness& host, const FractureSet& fractures) {
  return fractures.tangential_weakness / weakness_per_crack_density(host);
}

double fluid_indicator(const Stiffness& host, const FractureSet& fractures) {
  return normal_compliance(host, fractures) / tangential_compliance(host, fractures);
}

FractureSet with_cracks(const Stiffness& host, FractureSet fractures, double density,
                        double indicator) {
  fractures.tangential_weakness = density * weakness_per_crack_density(host);
  const double softening = indicator * tangential_compliance(host, fractures) * host.voigt()(0, 0);
  fractures.normal_weakness = softening / (1 + softening);
  return fractures;
}

}  // namespace anisovsp::elastic
