#pragma once

#include "row.hpp"

namespace anisovsp::invert {

using Vector6 = Eigen::Matrix<double, 6, 1>;

/// The strain, in Voigt's form, of a plane wave with that direction and polarization.
inline Vector6 strain(const Vector3& d, const Vector3& a) {
  return {d[0] * a[0],
          d[1] * a[1],
          d[2] * a[2],
          d[1] * a[2] + d[2] * a[1],
          d[0] * a[2] + d[2] * a[0],
          d[0] * a[1] + d[1] * a[0]};
}

/// A symmetric tensor that is given in Voigt's order.
inline Matrix3 unfolded(const Vector6& six) {
  Matrix3 tensor;
  tensor << six[0], six[5], six[4], six[5], six[1], six[3], six[4], six[3], six[2];
  return tensor;
}

/// The Christoffel matrix, arranged for evaluating it in many directions.
class Christoffel {
 public:
  explicit Christoffel(const Stiffness& stiffness);

  Matrix3 at(const Vector3& direction) const { return between(direction, direction); }
  /// Half its change as the direction `one` moves along `other`.
  Matrix3 between(const Vector3& one, const Vector3& other) const {
    return unfolded(of_products_.lazyProduct(strain(one, other)));
  }
  /// The derivative of G(p) a by the slowness p.
  Matrix3 by_slowness(const PlaneWave& wave) const;

 private:
  Matrix6 of_products_;
};

/// A misfit with its derivatives by the 21 constants, summed row by row.
///
/// Every misfit sees the rock through the vector G(d) a alone, for a direction d and a polarization
/// a. That vector is linear in the constants, with a matrix A(d, a).
class NormalEquations {
 public:
  void add_value(double value) { value_ += value; }
  /// Adds A' weighted_residual to the gradient.
  void add_gradient(const Vector3& direction, const Vector3& polarization,
                    const Vector3& weighted_residual) {
    add_gradient(strain(direction, weighted_residual), strain(direction, polarization));
  }
  /// Adds the derivative of one' C other.
  void add_gradient(const Vector6& one, const Vector6& other) {
    gradient_.noalias() += one * other.transpose();
  }
  /// Adds A' weight A to the Gauss-Newton Hessian.
  void add_hessian(const Vector3& direction, const Vector3& polarization, const Matrix3& weight);

  solver::Misfit total() const;

 private:
  double value_ = 0;
  Matrix6 gradient_ = Matrix6::Zero();
  // A' W A is a Kronecker product of two symmetric 6 x 6 matrices. Summing the outer products of
  // their triangles is cheaper, and they are sorted into place once.
  Eigen::Matrix<double, 24, elastic::constant_count> products_ = decltype(products_)::Zero();
};

}  // namespace anisovsp::invert
