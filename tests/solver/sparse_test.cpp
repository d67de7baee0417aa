#include "anisovsp/solver/sparse.hpp"

#include "support/catch.hpp"

namespace anisovsp::solver {

TEST_CASE("the sparse system fits a line, with the textbook's covariance", "[tomo]") {
  SparseRows data;
  for (const double x : {0, 1, 2, 3}) {
    data.add(0, 1);
    data.add(1, x);
    data.end_row();
  }
  SparseRows penalty;  // a fifth point, at x = 4
  penalty.add(0, 1);
  penalty.add(1, 4);
  penalty.end_row();
  const core::Index block = GENERATE(1, 2);
  const SparseLeastSquares system(parallel::Communicator::self(), data, penalty, 2, block);
  const Eigen::VectorXd line =
      system.solve(Eigen::Vector4d(1, 3, 2, 5), Eigen::VectorXd::Constant(1, 4), 1e-12);
  CHECK(line[0] == Approx(1.4));
  CHECK(line[1] == Approx(0.8));
  CHECK(system.data_of(line)[3] == Approx(3.8));
  if (block == 2) {
    CHECK(system.covariance()(1, 1) == Approx(0.1));
    CHECK(system.covariance()(0, 1) == Approx(-0.2));
  }
}

}  // namespace anisovsp::solver
