#include "algebra/directions.hpp"
#include "support/catch.hpp"

namespace anisovsp::algebra {
namespace {

TEST_CASE("The principal angle is that of the long axis of an ellipse") {
  for (const double angle : {-1.2, 0.0, 0.4, 1.5}) {
    const Eigen::Vector2d axis(std::cos(angle), std::sin(angle));
    const Eigen::Matrix2d ellipse = Eigen::Matrix2d::Identity() + 3 * axis * axis.transpose();
    CHECK(principal_angle(ellipse) == Approx(angle).margin(1e-12));
  }
}

TEST_CASE("The smallest rotation from x to y is a quarter turn about z") {
  const Eigen::Matrix3d quarter_turn{{0, -1, 0}, {1, 0, 0}, {0, 0, 1}};
  CHECK(rotation_between({2, 0, 0}, {0, 5, 0}).isApprox(quarter_turn));
  CHECK(rotation_between({1, 2, 3}, {2, 4, 6}).isIdentity());
}

}  // namespace
}  // namespace anisovsp::algebra
