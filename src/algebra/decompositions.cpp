#include "decompositions.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <utility>

namespace anisovsp::algebra {

Eigensystem eigensystem(const Eigen::MatrixXd& symmetric) {
  if (symmetric.size() == 0) {
    return {};
  }
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solved(symmetric);
  return {solved.eigenvalues(), solved.eigenvectors()};
}

Eigen::MatrixXd principal_axes(const Eigen::MatrixXd& symmetric) {
  return eigensystem(symmetric).vectors.rowwise().reverse();
}

Eigen::Matrix3d principal_axes_3x3(const Eigen::Matrix3d& symmetric) {
  Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
  return solver.computeDirect(symmetric).eigenvectors().rowwise().reverse();
}

Cholesky::Cholesky(const Eigen::MatrixXd& matrix) {
  factor_ = matrix;
  const Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>> in_place(factor_);
  is_positive_definite_ = in_place.info() == Eigen::Success;
}

Eigen::VectorXd Cholesky::solve(Eigen::VectorXd right) const {
  return solve_upper(solve_lower(std::move(right)));
}

Eigen::MatrixXd Cholesky::solve_columns(Eigen::MatrixXd right) const {
  return solve_upper_columns(solve_lower_columns(std::move(right)));
}

Eigen::VectorXd Cholesky::solve_lower(Eigen::VectorXd right) const {
  factor_.triangularView<Eigen::Lower>().solveInPlace(right);
  return right;
}

Eigen::MatrixXd Cholesky::solve_lower_columns(Eigen::MatrixXd right) const {
  factor_.triangularView<Eigen::Lower>().solveInPlace(right);
  return right;
}

Eigen::VectorXd Cholesky::solve_upper(Eigen::VectorXd right) const {
  factor_.transpose().triangularView<Eigen::Upper>().solveInPlace(right);
  return right;
}

Eigen::MatrixXd Cholesky::solve_upper_columns(Eigen::MatrixXd right) const {
  factor_.transpose().triangularView<Eigen::Upper>().solveInPlace(right);
  return right;
}

double Cholesky::log_root_determinant() const {
  return factor_.diagonal().array().log().sum();
}

Eigen::MatrixXd solve_positive(const Eigen::MatrixXd& matrix, const Eigen::MatrixXd& right) {
  return Cholesky(matrix).solve_columns(right);
}

Eigen::MatrixXd solve_semidefinite(const Eigen::MatrixXd& matrix, const Eigen::MatrixXd& right) {
  return matrix.ldlt().solve(right);
}

Eigen::MatrixXcd solve_hermitian(const Eigen::MatrixXcd& matrix, Eigen::MatrixXcd right) {
  const Eigen::LDLT<Eigen::MatrixXcd> factors(matrix);
  for (auto column : right.colwise()) {
    column = Eigen::VectorXcd(factors.solve(Eigen::VectorXcd(column)));
  }
  return right;
}

}  // namespace anisovsp::algebra
