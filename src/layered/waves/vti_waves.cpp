// Plane waves in VTI rock. SH has c55 q^2 = rho omega^2 - c66 k^2. The motion of P and SV obeys
//
//     (q^2 + B q + C) u = 0,
//
// where B has k (c13 + c55) / c55 and k (c13 + c55) / c33 off its diagonal, and C is the diagonal
// of (c11 k^2 - rho omega^2) / c55 and (c55 k^2 - rho omega^2) / c33. The matrix K that has the
// two downgoing q as its eigenvalues solves that equation and its own characteristic one, so
//
//     K = (B + q1 + q2)^-1 (q1 q2 - C).

#include "vti_waves.hpp"

#include "exponential.hpp"

namespace anisovsp::layered {
namespace {

// With a damped frequency every wave decays along its way.
Complex downgoing_root(Complex square) {
  const Complex root = any_square_root(square);
  return root.imag() > 0 ? -root : root;
}

}  // namespace

VtiRock::VtiRock(const RockAtFrequency& rock) : inertia(rock.inertia()) {
  const Moduli moduli = rock.moduli(0);
  c11 = moduli.xx(0, 0);
  c13 = moduli.zx(2, 0);
  c33 = moduli.zz(2, 2);
  c55 = moduli.zz(0, 0);
  c66 = moduli.xx(1, 1);
  over_c33 = reciprocal(c33);
  over_c55 = reciprocal(c55);
}

VtiWaves::VtiWaves(const VtiRock& rock, double wavenumber) {
  const double k = wavenumber;
  const Complex b_xz = k * (rock.c13 + rock.c55) * rock.over_c55;
  const Complex b_zx = k * (rock.c13 + rock.c55) * rock.over_c33;
  const Complex c_x = (rock.c11 * k * k - rock.inertia) * rock.over_c55;
  const Complex c_z = (rock.c55 * k * k - rock.inertia) * rock.over_c33;

  // Of the two values of q^2, the smaller comes from their product, which loses no digits.
  const Complex mean = 0.5 * (b_xz * b_zx - c_x - c_z);
  const Complex spread = any_square_root(mean * mean - c_x * c_z);
  const Complex larger_square =
      (std::conj(mean) * spread).real() > 0 ? mean + spread : mean - spread;
  larger_ = downgoing_root(larger_square);
  smaller_ = downgoing_root(c_x * c_z * reciprocal(larger_square));

  const Complex sum = smaller_ + larger_;
  const Complex product = smaller_ * larger_;
  const Complex scale = reciprocal(2.0 * product - c_x - c_z);
  const Complex of_x = (product - c_x) * scale;
  const Complex of_z = (product - c_z) * scale;
  vertical_ = {.xx = sum * of_x,
               .xz = -b_xz * of_z,
               .zx = -b_zx * of_x,
               .zz = sum * of_z,
               .yy = downgoing_root((rock.inertia - rock.c66 * k * k) * rock.over_c55)};

  const Complex shear = -imaginary_unit * rock.c55;
  impedances_.down = {.xx = shear * vertical_.xx,
                      .xz = shear * (k + vertical_.xz),
                      .zx = -imaginary_unit * (k * rock.c13 + rock.c33 * vertical_.zx),
                      .zz = -imaginary_unit * rock.c33 * vertical_.zz,
                      .yy = shear * vertical_.yy};
  impedances_.up = -impedances_.down.mirrored();
}

SlabStiffness<VtiMatrix> VtiWaves::slab(double thickness) const {
  const Complex step(0, -thickness);
  const Complex first = decaying_exp(step * smaller_);
  const Complex second = decaying_exp(step * larger_);
  const Complex slope = step * divided_difference(step * (larger_ - smaller_), first, second);
  const VtiMatrix descent{.xx = first + slope * (vertical_.xx - smaller_),
                          .xz = slope * vertical_.xz,
                          .zx = slope * vertical_.zx,
                          .zz = first + slope * (vertical_.zz - smaller_),
                          .yy = decaying_exp(step * vertical_.yy)};
  return slab_stiffness(impedances_, descent, descent.mirrored());
}

}  // namespace anisovsp::layered
