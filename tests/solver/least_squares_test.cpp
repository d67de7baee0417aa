#include "anisovsp/solver/least_squares.hpp"

#include "anisovsp/solver/uncertainty.hpp"
#include "support/catch.hpp"

namespace anisovsp::solver {
namespace {

Misfit rosenbrock(const Vector& at) {
  const Eigen::Vector2d residuals(10 * (at[1] - at[0] * at[0]), 1 - at[0]);
  Eigen::Matrix2d slopes;
  slopes << -20 * at[0], 10, -1, 0;
  return {residuals.squaredNorm(), slopes.transpose() * residuals, slopes.transpose() * slopes};
}

}  // namespace

TEST_CASE("the trust regions find the end of Rosenbrock's valley", "[solver]") {
  const Method method = GENERATE(Method::scaled_trust_region, Method::levenberg_marquardt);
  const Solution solution = minimise(rosenbrock, Eigen::Vector2d(-1.2, 1), {method, 200});
  CHECK(solution.stop == Stop::converged);
  CHECK(solution.unknowns.isApprox(Eigen::Vector2d(1, 1), 1e-5));
  CHECK(solution.history.front() == Approx(24.2));
  CHECK(std::ranges::is_sorted(solution.history, std::greater()));
}

TEST_CASE("a search ends even if every step is refused", "[solver]") {
  int calls = 0;
  const auto only_at_start = [&](const Vector& at) {
    return ++calls == 1 ? rosenbrock(at) : Misfit{HUGE_VAL};
  };
  const Solution solution = minimise(only_at_start, Eigen::Vector2d(-1.2, 1));
  CHECK(solution.stop == Stop::no_better_step);
  CHECK(solution.unknowns == Eigen::Vector2d(-1.2, 1));
  CHECK(calls < 100);
}

TEST_CASE("a combination that the data lack is unseen", "[solver]") {
  const Eigen::Vector2d sum(10, 10);
  const Matrix information = sum * sum.transpose();
  const Uncertainty found = uncertainty(information, information, 1);
  REQUIRE(found.rank() == 1);
  CHECK(found.unseen.col(0).sum() == Approx(0).margin(1e-12));
  CHECK(found.covariance.sum() == Approx(0.01));
}

TEST_CASE("chi-square tails are those of the tables", "[solver]") {
  CHECK(chi_square_tail(3.841, 1) == Approx(0.05).epsilon(1e-3));
  CHECK(chi_square_tail(23.209, 10) == Approx(0.01).epsilon(1e-3));
  CHECK(chi_square_tail(43.820, 19) == Approx(0.001).epsilon(1e-3));
}

}  // namespace anisovsp::solver
