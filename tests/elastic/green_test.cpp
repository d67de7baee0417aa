#include "support/green.hpp"

#include <catch2/catch.hpp>

#include "anisovsp/core/units.hpp"
#include "anisovsp/elastic/parameters.hpp"
#include "anisovsp/elastic/waves.hpp"
#include "support/rocks.hpp"

namespace anisovsp::elastic {
namespace {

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

TEST_CASE("The exact seismograms are Stokes' in an isotropic rock, near and far") {
  const auto shape = GENERATE(signal::Wavelet::Shape::ricker, signal::Wavelet::Shape::gaussian);
  const double distance = GENERATE(20, 150, 900);
  const signal::Wavelet force{shape, 10, 0.15};
  const Vector3 offset = distance * direction(50, 110);
  const auto record =
      testing::Green(isotropic(3, 1.6), 2300, force).velocity(offset, 0.02, 0.008, 110);
  double misfit = 0;
  double energy = 0;
  for (int sample = 0; sample < 110; ++sample) {
    const auto at = [&](double shift) {
      return stokes_displacement(offset, 3000, 1600, 2300, force, 0.02 + 0.008 * sample + shift);
    };
    const Matrix3 exact = (at(1e-5) - at(-1e-5)) / 2e-5;
    misfit += (record[sample] - exact).squaredNorm();
    energy += exact.squaredNorm();
  }
  CHECK(std::sqrt(misfit / energy) < 1e-3);
}

TEST_CASE("In a triclinic rock the exact P wave comes at the group velocity") {
  const PlaneWave wave = plane_waves(testing::triclinic_rock(), direction(40, 70))[0];
  const signal::Wavelet force{signal::Wavelet::Shape::gaussian, 20, 0};
  const double travel = 0.5;
  const auto record = testing::Green(testing::triclinic_rock(), 2300, force)
                          .velocity(1000 * travel * wave.group_velocity, travel - 0.008, 0.008, 3);
  // The far field is the force's derivative, which changes sign at the arrival.
  const Matrix3 swing = record[0] - record[2];
  CHECK(record[1].norm() < 0.05 * swing.norm());
  CHECK(wave.polarization.dot(swing * wave.polarization) > 0.999 * swing.norm());
}

}  // namespace
}  // namespace anisovsp::elastic
