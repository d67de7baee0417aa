#pragma once

#include <Eigen/Core>
#include <cmath>

#include "algebra/directions.hpp"
#include "anisovsp/core/units.hpp"

/// Horizontal directions. Angles are in radians, and azimuths in degrees.
namespace anisovsp::split {

/// The direction at that angle and the one a right angle clockwise from it, as columns.
inline Eigen::Matrix2d axes_at(double angle) {
  Eigen::Matrix2d axes;
  axes << std::cos(angle), -std::sin(angle), std::sin(angle), std::cos(angle);
  return axes;
}

/// A symmetric matrix in the axes at that angle.
inline Eigen::Matrix2d turned(const Eigen::Matrix2d& matrix, double angle) {
  const Eigen::Matrix2d axes = axes_at(angle);
  return axes.transpose() * matrix * axes;
}

/// Of a symmetric matrix.
struct Principal {
  double larger;
  double smaller;

  explicit Principal(const Eigen::Matrix2d& matrix) {
    const double half_gap = (matrix(0, 0) - matrix(1, 1)) / 2;
    const double radius = std::sqrt(half_gap * half_gap + matrix(0, 1) * matrix(0, 1));
    larger = matrix.trace() / 2 + radius;
    smaller = matrix.trace() / 2 - radius;
  }
};

using algebra::principal_angle;

/// From 0 to 180.
inline double folded(double azimuth) {
  return azimuth - 180 * std::floor(azimuth / 180);
}

inline double azimuth_of(double angle) {
  return folded(core::degrees(angle));
}

/// From -90 to 90.
inline double azimuth_gap(double first, double second) {
  return std::remainder(first - second, 180);
}

/// Where the parabola through three evenly spaced values turns, in steps from the middle one.
inline double vertex(double before, double middle, double after) {
  const double bend = before - 2 * middle + after;
  return bend < 0 ? (before - after) / (2 * bend) : 0;
}

}  // namespace anisovsp::split
