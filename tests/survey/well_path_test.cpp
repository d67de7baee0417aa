#include "anisovsp/survey/well_path.hpp"

#include <Eigen/Geometry>
#include <cmath>
#include <numbers>

#include "support/catch.hpp"

namespace anisovsp::survey {
namespace {

TEST_CASE("Minimum curvature follows a circular build exactly", "[survey][well]") {
  constexpr double radius = 400;
  constexpr double kick_off = 300;
  constexpr double quarter = radius * std::numbers::pi / 2;
  const WellPath well(
      {{kick_off, 0, 0}, {kick_off + quarter / 3, 30, 90}, {kick_off + quarter, 90, 90}});
  const double angle = GENERATE(0.1, 0.5, 1.0, 1.5);
  const double measured = kick_off + radius * angle;
  const Point expected(0, radius * (1 - std::cos(angle)), kick_off + radius * std::sin(angle));
  CHECK((well.position(measured) - expected).norm() < 1e-9);
  CHECK(well.measured_depth_at(expected.z()).value_or(0) == Approx(measured));

  const Eigen::Matrix3d axes = well.tool_axes(measured);
  CHECK(axes.col(0).isApprox(Eigen::Vector3d(0, std::cos(angle), -std::sin(angle))));
  CHECK(axes.col(2).isApprox(Eigen::Vector3d(0, std::sin(angle), std::cos(angle))));
  CHECK(axes.col(0).cross(axes.col(1)).isApprox(axes.col(2)));
}

TEST_CASE("A level turn through north takes the short way round", "[survey][well]") {
  const WellPath well({{0, 90, 315}, {100 * std::numbers::pi / 2, 90, 45}});
  CHECK((well.position(well.length()) - Point(100 * std::numbers::sqrt2, 0, 0)).norm() < 1e-9);
}

TEST_CASE("A vertical well's tool axes are x, y and z", "[survey][well]") {
  CHECK(WellPath({{500, 0, 123}}).tool_axes(200).isIdentity());
}

TEST_CASE("A depth that the well passes twice, or never, has no measured depth", "[survey][well]") {
  const WellPath well({{0, 60, 0}, {100, 90, 0}, {200, 120, 0}});
  CHECK_FALSE(well.measured_depth_at(10));
  CHECK_FALSE(well.measured_depth_at(500));
  CHECK_THROWS_WITH(WellPath({{100, 0, 0}, {90, 5, 0}}), Catch::Contains("does not lie below"));
}

}  // namespace
}  // namespace anisovsp::survey
