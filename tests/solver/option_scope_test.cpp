#include "solver/option_scope.hpp"

#include <csignal>

#include "anisovsp/core/error.hpp"
#include "anisovsp/solver/least_squares.hpp"
#include "parallel/cancellation.hpp"
#include "support/catch.hpp"

namespace anisovsp::solver {
namespace {

// Gauss-Newton only halves the distance to this double root, so it takes many iterations.
Misfit double_root(const Vector& at) {
  const double residual = 100 * at[0] * at[0];
  const double slope = 200 * at[0];
  return {residual * residual, Vector::Constant(1, slope * residual),
          Matrix::Constant(1, 1, slope * slope)};
}

std::size_t iterations_to_double_root() {
  return minimise(double_root, Vector::Ones(1)).history.size() - 1;
}

}  // namespace

TEST_CASE("PETSc's options hold only within their scope, and scopes nest", "[solver]") {
  const OptionScope outermost("");
  const std::size_t unlimited = iterations_to_double_root();
  REQUIRE(unlimited > 5);
  {
    const OptionScope stage("-tao_max_it 4");
    CHECK(iterations_to_double_root() == 4);
    {
      const OptionScope empty("");
      CHECK(iterations_to_double_root() == 4);
      const OptionScope inner("-tao_max_it 2");
      CHECK(iterations_to_double_root() == 2);
    }
    CHECK(iterations_to_double_root() == 4);
  }
  CHECK(iterations_to_double_root() == unlimited);
}

TEST_CASE("PETSc serves one scope after another, and leaves signals alone", "[solver]") {
  const auto before = std::signal(SIGTERM, SIG_IGN);
  for (const std::size_t limit : {3, 1, 2}) {
    const OptionScope stage(fmt::format("-tao_max_it {}", limit));
    CHECK(iterations_to_double_root() == limit);
    CHECK_THROWS_AS(OptionScope("-options_file no/such/file"), core::InputError);
  }
  CHECK(std::signal(SIGTERM, before) == SIG_IGN);
}

TEST_CASE("a cancelled solve is no error, and the next one works", "[solver]") {
  const auto ranks = parallel::Communicator::self();
  std::size_t iterations = 0;
  const auto work = [&] { ranks.together([&] { iterations = iterations_to_double_root(); }); };
  CHECK_THROWS_AS(parallel::run_cancellable(ranks, [] { return true; }, work), parallel::Cancelled);
  CHECK(iterations == 0);
  parallel::run_cancellable(ranks, [] { return false; }, work);
  CHECK(iterations > 5);
}

}  // namespace anisovsp::solver
