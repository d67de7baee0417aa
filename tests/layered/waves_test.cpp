#include "anisovsp/elastic/parameters.hpp"
#include "layered/waves/general_waves.hpp"
#include "layered/waves/vti_waves.hpp"
#include "support/catch.hpp"
#include "support/rocks.hpp"

namespace anisovsp::layered {
namespace {

double difference_of(const FullMatrix& found, const FullMatrix& wanted) {
  return (found - wanted).norm() / wanted.norm();
}

// The motion and the traction at the bottom from those at the top, by the Taylor series of the
// equations of motion. It needs no roots, and holds for slabs that are not many wavelengths thick.
Eigen::Matrix<Complex, 6, 6> series_propagator(const RockAtFrequency& rock, double azimuth,
                                               double k, double thickness, double scale) {
  const Moduli c = rock.moduli(azimuth);
  const FullMatrix soft = inverse_of(c.zz);
  const FullMatrix lean = soft * c.zx;
  const FullMatrix inertia = rock.inertia() * FullMatrix::Identity();
  Eigen::Matrix<Complex, 6, 6> rate;
  rate << Complex(0, k) * lean, scale * soft,
      (k * k * (c.xx - c.zx.transpose() * lean) - inertia) / scale,
      Complex(0, k) * lean.transpose();
  Eigen::Matrix<Complex, 6, 6> sum = Eigen::Matrix<Complex, 6, 6>::Identity();
  Eigen::Matrix<Complex, 6, 6> term = sum;
  for (int power = 1; power < 60; ++power) {
    term = (term * rate * (thickness / power)).eval();
    sum += term;
  }
  return sum;
}

}  // namespace

TEST_CASE("a slab of rock with 21 constants obeys the equations of motion", "[layered]") {
  const survey::Rock rock{2300, testing::triclinic_rock(), 40, 25};
  const RockAtFrequency lossy(rock, {90, -4}, 10);
  constexpr double scale = 1e8;  // of a traction over a motion
  SexticSplitter splitter;
  for (const double k : {1e-4, 0.03, 0.05, 0.09, 0.2}) {
    for (const double azimuth : {0.3, 2.0, 4.4}) {
      for (const double thickness : {0.01, 20.0}) {
        CAPTURE(k, azimuth, thickness);
        const auto slab = GeneralWaves({lossy, azimuth}, k, splitter).slab(thickness);
        const auto exact = series_propagator(lossy, azimuth, k, thickness, scale);
        const FullMatrix from_bottom = scale * inverse_of(exact.topRightCorner<3, 3>());
        CHECK(difference_of(slab.top_from_bottom, from_bottom) < 1e-8);
        CHECK(difference_of(slab.top, -from_bottom * exact.topLeftCorner<3, 3>()) < 1e-8);
        CHECK(difference_of(slab.bottom, exact.bottomRightCorner<3, 3>() * from_bottom) < 1e-8);
      }
    }
  }
}

TEST_CASE("the general waves are the closed forms of VTI rock, where two S speeds are one too",
          "[layered]") {
  const survey::Rock isotropic{2300, elastic::isotropic(3, 1.6)};
  const survey::Rock shale{2300, elastic::from_thomsen({3, 1.5, 0.3, -0.1, 0.2}), 30, 20};
  SexticSplitter splitter;
  for (const survey::Rock* rock : {&isotropic, &shale}) {
    for (const Complex omega : {Complex(0, -4), Complex(200, -4)}) {
      const RockAtFrequency own(*rock, omega, 10);
      for (const double k : {1e-6, 0.01, 0.1, 0.13, 3.0}) {
        for (const double thickness : {1e-3, 30.0, 1e5}) {
          CAPTURE(omega, k, thickness);
          const auto general = GeneralWaves({own, 1}, k, splitter).slab(thickness);
          const auto closed = VtiWaves(VtiRock(own), k).slab(thickness);
          CHECK(difference_of(general.top, closed.top.full()) < 1e-6);
          CHECK(difference_of(general.bottom, closed.bottom.full()) < 1e-6);
          CHECK((general.bottom_from_top - closed.bottom_from_top.full()).norm() <
                1e-6 * general.top.norm());
        }
      }
    }
  }
}

}  // namespace anisovsp::layered
