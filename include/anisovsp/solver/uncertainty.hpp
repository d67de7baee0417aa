#pragma once

#include "anisovsp/solver/least_squares.hpp"

namespace anisovsp::solver {

/// What data say about their unknowns, apart from the combinations that they cannot see.
struct Uncertainty {
  Matrix covariance;  ///< within the combinations that are seen
  Matrix unseen;      ///< orthonormal columns

  Eigen::Index rank() const { return unseen.rows() - unseen.cols(); }
  /// The inverse of the covariance, and zero along what is unseen.
  Matrix information() const;
};

/// A combination is unseen if `coverage`, a J'J of the geometry alone, leaves it an error above
/// `largest_error`. The covariance of the others comes from `information`, the J'J of the fit.
Uncertainty uncertainty(const Matrix& information, const Matrix& coverage, double largest_error);

/// Of a symmetric matrix, with the values ascending.
struct Eigensystem {
  Vector values;
  Matrix vectors;
};
Eigensystem eigensystem(const Matrix& symmetric);

/// Of a J whose J'J is given, largest first.
Vector singular_values(const Matrix& information);

/// Of a symmetric matrix with no negative eigenvalues; those that are rounding error count as zero.
Matrix pseudo_inverse(const Matrix& symmetric);

/// The chance that a chi-square variable exceeds the value.
double chi_square_tail(double value, Eigen::Index degrees_of_freedom);

}  // namespace anisovsp::solver
