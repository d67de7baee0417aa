#include "anisovsp/solver/uncertainty.hpp"

#include <cmath>
#include <utility>
#include "algebra/decompositions.hpp"

namespace anisovsp::solver {
namespace {

constexpr double rounding = 1e-13;

}  // namespace

Eigensystem eigensystem(const Matrix& symmetric) {
  auto [values, vectors] = algebra::eigensystem(symmetric);
  return {std::move(values), std::move(vectors)};
}

Matrix pseudo_inverse(const Matrix& symmetric) {
  auto [values, vectors] = eigensystem(symmetric);
  const double least = rounding * symmetric.trace();
  for (double& value : values) {
    value = value > least ? 1 / value : 0;
  }
  return vectors * values.asDiagonal() * vectors.transpose();
}

Matrix Uncertainty::information() const {
  return pseudo_inverse(covariance);
}

Uncertainty uncertainty(const Matrix& information, const Matrix& coverage, double largest_error) {
  const auto least_seen = [&](const Matrix& matrix) {
    return std::max(1 / (largest_error * largest_error), rounding * matrix.trace());
  };
  const Eigensystem covered = eigensystem(coverage);
  const Eigen::Index uncovered = (covered.values.array() < least_seen(coverage)).count();
  const Matrix within = covered.vectors.rightCols(coverage.cols() - uncovered);

  const Eigensystem fitted = eigensystem(within.transpose() * information * within);
  const Eigen::Index weak = (fitted.values.array() < least_seen(information)).count();
  const Eigen::Index rank = within.cols() - weak;
  const Matrix combinations = within * fitted.vectors;
  const Matrix resolved = combinations.rightCols(rank);
  Matrix null_space(coverage.rows(), uncovered + weak);
  null_space.leftCols(uncovered) = covered.vectors.leftCols(uncovered);
  null_space.rightCols(weak) = combinations.leftCols(weak);
  const Matrix scaled = resolved * fitted.values.tail(rank).cwiseInverse().asDiagonal();
  return {scaled * resolved.transpose(), null_space};
}

Vector singular_values(const Matrix& information) {
  return eigensystem(information).values.reverse().cwiseMax(0).cwiseSqrt();
}

// For whole degrees of freedom the tail is a finite sum of Poisson terms, after erfc if they are
// odd.
double chi_square_tail(double value, Eigen::Index degrees_of_freedom) {
  if (value <= 0 || degrees_of_freedom <= 0) {
    return 1;
  }
  const double half = value / 2;
  const bool is_odd = degrees_of_freedom % 2 == 1;
  double tail = is_odd ? std::erfc(std::sqrt(half)) : 0;
  for (Eigen::Index term = 0; term < degrees_of_freedom / 2; ++term) {
    const double power = static_cast<double>(term) + (is_odd ? 0.5 : 0);
    tail += std::exp(power * std::log(half) - half - std::lgamma(power + 1));
  }
  return std::min(tail, 1.0);
}

}  // namespace anisovsp::solver
