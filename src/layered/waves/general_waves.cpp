// Plane waves in rock of any anisotropy. Their motion obeys the Christoffel equation in the form
//
//     (q^2 + B q + C) u = 0.
//
// The matrix K whose eigenvalues are the three q that go one way solves that equation (Stroh, 1962;
// Fu and Mielke, 2002), and also its own characteristic one, K^3 + a2 K^2 + a1 K + a0 = 0. Taking
// the powers of K out of the second by the first gives it without any eigenvector:
//
//     K = (B^2 - C - a2 B + a1)^-1 (a2 C - B C - a0).

#include "general_waves.hpp"

#include "exponential.hpp"

namespace anisovsp::layered {
namespace {

FullMatrix plus_diagonal(FullMatrix matrix, Complex value) {
  matrix.diagonal().array() += value;
  return matrix;
}

}  // namespace

TurnedRock::TurnedRock(const RockAtFrequency& rock, double azimuth) {
  const Moduli moduli = rock.moduli(azimuth);
  zx = moduli.zx;
  zz = moduli.zz;
  zz_inverse = inverse_of(zz);
  mixed = zz_inverse * (zx + zx.transpose());
  horizontal = zz_inverse * moduli.xx;
  inertia = rock.inertia() * zz_inverse;
  pressure_moment = rock.pressure_moment(azimuth);
}

GeneralWaves::GeneralWaves(const TurnedRock& rock, double wavenumber, SexticSplitter& splitter) {
  const FullMatrix b = wavenumber * rock.mixed;
  const FullMatrix c = wavenumber * wavenumber * rock.horizontal - rock.inertia;
  const FullMatrix b_squared_less_c = b * b - c;
  const FullMatrix b_times_c = b * c;
  const auto set = [&](const CubicFactor& factor, Family& family, FullMatrix& impedance) {
    const Cubic& a = factor.coefficients;
    const FullMatrix vertical = inverse_of(plus_diagonal(b_squared_less_c - a[2] * b, a[1])) *
                                plus_diagonal(a[2] * c - b_times_c, -a[0]);
    family.roots = factor.roots;
    family.linear = plus_diagonal(vertical, -factor.roots[0]);
    family.quadratic = family.linear * plus_diagonal(vertical, -factor.roots[1]);
    const FullMatrix traction = wavenumber * rock.zx + rock.zz * vertical;
    impedance = -imaginary_unit * traction;
  };
  const SplitSextic factors = splitter.split(determinant_of(b, c));
  set(factors.down, down_, impedances_.down);
  set(factors.up, up_, impedances_.up);
}

SlabStiffness<FullMatrix> GeneralWaves::slab(double thickness) const {
  return slab_stiffness(impedances_, down_.propagator({0, -thickness}),
                        up_.propagator({0, thickness}));
}

FullMatrix GeneralWaves::Family::propagator(Complex step) const {
  const std::array<Complex, 3> x = {step * roots[0], step * roots[1], step * roots[2]};
  const std::array<Complex, 3> e = {decaying_exp(x[0]), decaying_exp(x[1]), decaying_exp(x[2])};
  const Complex first = divided_difference(x[1] - x[0], e[0], e[1]);
  const Complex second =
      squared_size(x[2] - x[0]) < least_squared_gap
          ? (e[0] + e[1] + e[2]) / 6.0
          : (divided_difference(x[2] - x[1], e[1], e[2]) - first) * reciprocal(x[2] - x[0]);
  return plus_diagonal(first * step * linear + second * step * step * quadratic, e[0]);
}

}  // namespace anisovsp::layered
