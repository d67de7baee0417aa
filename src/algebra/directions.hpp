#pragma once

#include <Eigen/Core>
#include <cmath>

namespace anisovsp::algebra {

/// The angle in radians, from the first axis towards the second, of the eigenvector with the larger
/// eigenvalue of a symmetric matrix.
inline double principal_angle(const Eigen::Matrix2d& matrix) {
  return std::atan2(2 * matrix(0, 1), matrix(0, 0) - matrix(1, 1)) / 2;
}

/// The smallest rotation that turns one direction into another.
Eigen::Matrix3d rotation_between(const Eigen::Vector3d& from, const Eigen::Vector3d& to);

}  // namespace anisovsp::algebra
