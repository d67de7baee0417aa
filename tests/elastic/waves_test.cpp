#include "anisovsp/elastic/waves.hpp"

#include "anisovsp/core/random.hpp"
#include "anisovsp/core/units.hpp"
#include "anisovsp/elastic/parameters.hpp"
#include "support/catch.hpp"
#include "support/rocks.hpp"

namespace anisovsp::elastic {

TEST_CASE("phase speeds in a tilted TI rock match Thomsen's exact formulas") {
  const Thomsen rock{3.0, 1.5, 0.25, -0.08, 0.12};
  const Matrix3 axes = rotation(20, 35);
  const double f = 1 - std::pow(rock.vs0 / rock.vp0, 2);
  for (const double polar : {10.0, 40.0, 75.0}) {
    const double sine2 = std::pow(std::sin(core::radians(polar)), 2);
    const double root = std::sqrt(std::pow(1 + 2 * rock.epsilon * sine2 / f, 2) -
                                  8 * (rock.epsilon - rock.delta) * sine2 * (1 - sine2) / f);
    const double mean = 1 + rock.epsilon * sine2 - f / 2;
    const double sv = rock.vp0 * std::sqrt(mean - f / 2 * root);
    const double sh = rock.vs0 * std::sqrt(1 + 2 * rock.gamma * sine2);
    const auto waves = plane_waves(from_thomsen(rock).rotated(axes), axes * direction(polar, 63));
    CHECK(waves[0].phase_speed == Approx(rock.vp0 * std::sqrt(mean + f / 2 * root)));
    CHECK(waves[1].phase_speed == Approx(std::max(sv, sh)));
    CHECK(waves[2].phase_speed == Approx(std::min(sv, sh)));
  }
}

TEST_CASE("group velocity is the gradient of frequency by wavenumber") {
  const Stiffness rock = testing::triclinic_rock();
  const Vector3 wavenumber = direction(50, 200);
  constexpr double step = 1e-6;
  for (int wave = 0; wave < 3; ++wave) {
    const auto frequency = [&](const Vector3& k) {
      return k.norm() * plane_waves(rock, k)[wave].phase_speed;
    };
    for (int axis = 0; axis < 3; ++axis) {
      const Vector3 shift = step * Vector3::Unit(axis);
      const double slope =
          (frequency(wavenumber + shift) - frequency(wavenumber - shift)) / (2 * step);
      CHECK(plane_waves(rock, wavenumber)[wave].group_velocity[axis] == Approx(slope));
    }
  }
}

TEST_CASE("the Weyburn shale's fast vertical S wave is polarized 35 degrees from x") {
  const Vector3 fast = plane_waves(testing::weyburn_shale(), Vector3::UnitZ())[1].polarization;
  CHECK(core::degrees(std::atan(fast.y() / fast.x())) == Approx(35).margin(0.5));
}

TEST_CASE("the speed range bounds every direction") {
  const Stiffness rock = testing::triclinic_rock();
  const SpeedRange range = speed_range(rock);
  core::Random random{1};
  SpeedRange seen{HUGE_VAL, 0};
  for (int draw = 0; draw < 20000; ++draw) {
    const auto waves = plane_waves(rock, {random.normal(), random.normal(), random.normal()});
    seen = {std::min(seen.slowest, waves[2].phase_speed),
            std::max(seen.fastest, waves[0].phase_speed)};
  }
  CHECK(range.slowest == Approx(seen.slowest).epsilon(3e-4));
  CHECK(range.fastest == Approx(seen.fastest).epsilon(3e-4));
}

TEST_CASE("Tsvankin's parameters give the speeds along the axes and come back") {
  const Tsvankin given{2.66, 1.44, 0.12, 0.22, -0.04, 0.08, -0.1, 0.03, 0.13};
  const Stiffness rock = from_tsvankin(given);
  CHECK(plane_waves(rock, Vector3::UnitX())[0].phase_speed == Approx(2.66 * std::sqrt(1.44)));
  CHECK(plane_waves(rock, Vector3::UnitY())[0].phase_speed == Approx(2.66 * std::sqrt(1.24)));
  const double angle = core::radians(0.5);
  const double near_axis = plane_waves(rock, direction(0.5, 0))[0].phase_speed;
  CHECK((near_axis / 2.66 - 1) / (angle * angle) == Approx(given.delta2).epsilon(1e-3));
  CHECK(distance(from_tsvankin(to_tsvankin(rock)), rock) < 1e-14);
}

}  // namespace anisovsp::elastic
