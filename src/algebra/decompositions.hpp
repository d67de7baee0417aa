#pragma once

#include <Eigen/Core>

/// Eigen's decompositions of matrices of any size, behind plain functions. They are slow to
/// compile, so they are instantiated only here.
namespace anisovsp::algebra {

/// A = V diag(values) V', with the values ascending and the vectors as the columns of V.
struct Eigensystem {
  Eigen::VectorXd values;
  Eigen::MatrixXd vectors;
};

/// Of a symmetric matrix, which may be empty.
Eigensystem eigensystem(const Eigen::MatrixXd& symmetric);

/// The eigenvectors of a symmetric matrix as columns, that of the largest eigenvalue first.
Eigen::MatrixXd principal_axes(const Eigen::MatrixXd& symmetric);
/// The same in closed form, which is quicker.
Eigen::Matrix3d principal_axes_3x3(const Eigen::Matrix3d& symmetric);

/// The factorisation A = L L' of a symmetric positive definite matrix.
class Cholesky {
 public:
  Cholesky() = default;
  explicit Cholesky(const Eigen::MatrixXd& matrix);

  /// If it is not, the other functions give nothing of use.
  bool is_positive_definite() const { return is_positive_definite_; }

  /// A^-1 right.
  Eigen::VectorXd solve(Eigen::VectorXd right) const;
  Eigen::MatrixXd solve_columns(Eigen::MatrixXd right) const;
  /// L^-1 right. If A is the covariance of `right`, this whitens it.
  Eigen::VectorXd solve_lower(Eigen::VectorXd right) const;
  Eigen::MatrixXd solve_lower_columns(Eigen::MatrixXd right) const;
  /// L'^-1 right.
  Eigen::VectorXd solve_upper(Eigen::VectorXd right) const;
  Eigen::MatrixXd solve_upper_columns(Eigen::MatrixXd right) const;

  /// log det L, which is half of log det A.
  double log_root_determinant() const;

 private:
  Eigen::MatrixXd factor_;  // L, in the lower triangle
  bool is_positive_definite_ = false;
};

/// A^-1 right, for a symmetric positive definite A.
Eigen::MatrixXd solve_positive(const Eigen::MatrixXd& matrix, const Eigen::MatrixXd& right);

/// A^-1 right by the pivoted factorisation L D L', which also bears a nearly singular A. The matrix
/// is symmetric or Hermitian, and has no negative eigenvalues.
Eigen::MatrixXd solve_semidefinite(const Eigen::MatrixXd& matrix, const Eigen::MatrixXd& right);
Eigen::MatrixXcd solve_hermitian(const Eigen::MatrixXcd& matrix, Eigen::MatrixXcd right);

}  // namespace anisovsp::algebra
