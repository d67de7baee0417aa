#pragma once

#include <Eigen/Core>
#include <memory>
#include <span>
#include <vector>

#include "anisovsp/parallel/communicator.hpp"

namespace anisovsp::solver {

/// Rows of a sparse matrix. The columns of each must be added in rising order.
struct SparseRows {
  std::vector<int> starts{0};
  std::vector<int> columns{};
  std::vector<double> values{};

  core::Index count() const { return std::ssize(starts) - 1; }
  void add(core::Index column, double value);
  void end_row();
  void scale_row(core::Index row, double factor);
  Eigen::VectorXd times(const Eigen::VectorXd& x) const;
};

/// Minimises |D x - d|^2 + |P x - p|^2. Each rank brings its own rows of the data D; the penalty P
/// and the solution are the same on all. Together they must have full rank. PETSc holds the
/// distributed matrix and runs conjugate gradients on its normal equations; its options take the
/// prefix `sparse_`. Every call is collective.
class SparseLeastSquares {
 public:
  /// The preconditioner is exact for the penalty, and for the data within each run of `block`
  /// unknowns.
  SparseLeastSquares(const parallel::Communicator& ranks, SparseRows data,
                     const SparseRows& penalty, core::Index unknowns, core::Index block);
  ~SparseLeastSquares();
  SparseLeastSquares(const SparseLeastSquares&) = delete;
  SparseLeastSquares& operator=(const SparseLeastSquares&) = delete;

  /// `tolerance` is the share of the first residual that may be left.
  Eigen::VectorXd solve(const Eigen::VectorXd& data, const Eigen::VectorXd& penalty,
                        double tolerance) const;
  /// This rank's part of D x.
  Eigen::VectorXd data_of(const Eigen::VectorXd& x) const;
  /// The inverse of the normal matrix. Only for a system that is one block.
  Eigen::MatrixXd covariance() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace anisovsp::solver
