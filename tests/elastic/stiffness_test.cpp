#include "anisovsp/elastic/stiffness.hpp"

#include "anisovsp/elastic/parameters.hpp"
#include "support/catch.hpp"
#include "support/rocks.hpp"

namespace anisovsp::elastic {
namespace {

double turned_by_definition(const Stiffness& rock, const Matrix3& axes, std::array<int, 4> at) {
  double sum = 0;
  for (int term = 0; term < 81; ++term) {
    const std::array<int, 4> of = {term % 3, term / 3 % 3, term / 9 % 3, term / 27};
    sum += axes(at[0], of[0]) * axes(at[1], of[1]) * axes(at[2], of[2]) * axes(at[3], of[3]) *
           rock(of[0], of[1], of[2], of[3]);
  }
  return sum;
}

}  // namespace

TEST_CASE("constants are the upper triangle in Voigt order") {
  const Stiffness rock = testing::triclinic_rock();
  CHECK(constant_names()[constant_index(5, 3)] == "c46");
  CHECK(rock.voigt()(5, 3) == -0.07);
  CHECK(rock(1, 2, 1, 0) == -0.07);
  CHECK(Stiffness::from_constants(rock.constants()).voigt() == rock.voigt());
}

TEST_CASE("rotation follows the law for a fourth-order tensor") {
  const Stiffness rock = testing::triclinic_rock();
  const Matrix3 axes = rotation(31, 47, -12);
  const Stiffness turned = rock.rotated(axes);
  for (int entry = 0; entry < 81; ++entry) {
    const std::array<int, 4> at = {entry % 3, entry / 3 % 3, entry / 9 % 3, entry / 27};
    CHECK(turned(at[0], at[1], at[2], at[3]) == Approx(turned_by_definition(rock, axes, at)));
  }
  CHECK(turned.kelvin().norm() == Approx(rock.kelvin().norm()));
  CHECK(distance(Stiffness::from_kelvin(rock.kelvin()), rock) < 1e-15);
}

TEST_CASE("a tilted axis leans towards its azimuth") {
  CHECK(rotation(90, 30).col(2).isApprox(Vector3(0, 0.5, std::sqrt(0.75))));
  CHECK(rotation(20, 0, 70).col(0).isApprox(Vector3::UnitY()));
}

TEST_CASE("an isotropic rock is positive definite while its bulk modulus is positive") {
  const double limit = 3 * std::sqrt(0.75);
  CHECK(isotropic(3, 0.999 * limit).is_positive_definite());
  CHECK_FALSE(isotropic(3, 1.001 * limit).is_positive_definite());
  CHECK_FALSE(from_thomsen({3, 1.5, 0, -0.6, 0}).is_positive_definite());
}

}  // namespace anisovsp::elastic
