#include "algebra/decompositions.hpp"

#include <cmath>
#include <complex>
#include <numbers>

#include "support/catch.hpp"

namespace anisovsp::algebra {
namespace {

// The second difference on three nodes. Its eigenvalues are 2 - 2 cos(k pi / 4).
const Eigen::Matrix3d second_difference{{2, -1, 0}, {-1, 2, -1}, {0, -1, 2}};

TEST_CASE("The eigensystem of the second difference is its sine waves") {
  constexpr double root = std::numbers::sqrt2;
  const Eigensystem found = eigensystem(second_difference);
  CHECK(found.values.isApprox(Eigen::Vector3d(2 - root, 2, 2 + root)));
  const Eigen::Vector3d roughest(0.5, -root / 2, 0.5);
  CHECK(std::abs(found.vectors.col(2).dot(roughest)) > 1 - 1e-12);
  CHECK(std::abs(principal_axes(second_difference).col(0).dot(roughest)) > 1 - 1e-12);
  CHECK(std::abs(principal_axes_3x3(second_difference).col(0).dot(roughest)) > 1 - 1e-12);
  CHECK(eigensystem({}).values.size() == 0);
}

TEST_CASE("Cholesky's factorisation finds the factor that a matrix was made from") {
  const Eigen::Matrix3d lower{{2, 0, 0}, {6, 1, 0}, {-8, 5, 3}};
  const Cholesky factors(lower * lower.transpose());
  REQUIRE(factors.is_positive_definite());
  const Eigen::Vector3d x(1, -2, 3);
  CHECK(factors.solve_lower(lower * x).isApprox(x));
  CHECK(factors.solve_upper(lower.transpose() * x).isApprox(x));
  CHECK(factors.solve(lower * lower.transpose() * x).isApprox(x));
  CHECK(factors.solve_lower_columns(lower).isIdentity());
  CHECK(factors.solve_upper_columns(lower.transpose()).isIdentity());
  CHECK(std::abs(factors.log_root_determinant() - std::log(6.0)) < 1e-12);
  CHECK_FALSE(Cholesky(Eigen::Matrix2d{{1, 2}, {2, 1}}).is_positive_definite());
}

TEST_CASE("Symmetric and Hermitian systems give their known inverses") {
  const Eigen::Matrix3d inverse = Eigen::Matrix3d{{3, 2, 1}, {2, 4, 2}, {1, 2, 3}} / 4;
  CHECK(solve_positive(second_difference, Eigen::Matrix3d::Identity()).isApprox(inverse));
  CHECK(solve_semidefinite(second_difference, Eigen::Matrix3d::Identity()).isApprox(inverse));
  const std::complex<double> i(0, 1);
  CHECK(solve_hermitian(Eigen::Matrix2cd{{2.0, i}, {-i, 1.0}}, Eigen::Matrix2cd::Identity())
            .isApprox(Eigen::Matrix2cd{{1.0, -i}, {i, 2.0}}));
}

}  // namespace
}  // namespace anisovsp::algebra
