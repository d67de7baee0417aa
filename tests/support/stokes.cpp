#include "support/stokes.hpp"

#include "anisovsp/core/units.hpp"

namespace anisovsp::testing {
namespace {

using elastic::Matrix3;
using elastic::Vector3;

// Stokes' displacement, equation 4.23 of Aki and Richards, in SI units.
Matrix3 stokes_displacement(const Vector3& offset, double vp, double vs, double density,
                            const signal::Wavelet& force, double time) {
  const double r = offset.norm();
  const Matrix3 radial = offset * offset.transpose() / (r * r);
  constexpr int pieces = 2000;
  const double piece = (r / vs - r / vp) / pieces;
  double near = 0;
  for (int index = 0; index < pieces; ++index) {
    const double lag = r / vp + (index + 0.5) * piece;
    near += lag * force(time - lag) * piece;
  }
  return ((3 * radial - Matrix3::Identity()) * near / (r * r) +
          radial * force(time - r / vp) / (vp * vp) +
          (Matrix3::Identity() - radial) * force(time - r / vs) / (vs * vs)) /
         (4 * core::pi * density * r);
}

}  // namespace

Matrix3 stokes_velocity(const Vector3& offset, double vp, double vs, double density,
                        const signal::Wavelet& force, double time) {
  constexpr double step = 1e-5;
  return (stokes_displacement(offset, vp, vs, density, force, time + step) -
          stokes_displacement(offset, vp, vs, density, force, time - step)) /
         (2 * step);
}

}  // namespace anisovsp::testing
