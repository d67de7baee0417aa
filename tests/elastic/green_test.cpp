#include "support/green.hpp"

#include "anisovsp/elastic/parameters.hpp"
#include "anisovsp/elastic/waves.hpp"
#include "support/catch.hpp"
#include "support/rocks.hpp"
#include "support/stokes.hpp"

namespace anisovsp::elastic {
namespace {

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
    const Matrix3 exact =
        testing::stokes_velocity(offset, 3000, 1600, 2300, force, 0.02 + 0.008 * sample);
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
