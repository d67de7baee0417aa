#include "sheets.hpp"

#include <Eigen/Geometry>
#include <cmath>

namespace anisovsp::invert {
namespace {

// Of a matrix with no trace. Halley's iteration on the characteristic cubic starts at an upper
// bound, which is the answer itself where the other two are equal.
double largest_eigenvalue(const Matrix3& traceless) {
  const double half_square = traceless.squaredNorm() / 2;
  const double determinant = traceless.col(0).dot(traceless.col(1).cross(traceless.col(2)));
  double root = std::sqrt(half_square * 4 / 3);
  for (int turn = 0; turn < 40; ++turn) {
    const double value = (root * root - half_square) * root - determinant;
    const double slope = 3 * root * root - half_square;
    const double step = value * slope / (slope * slope - 3 * value * root);
    if (!std::isfinite(step)) {
      break;
    }
    root -= step;
    if (std::abs(step) < 1e-6 * root) {
      break;
    }
  }
  return root;
}

Vector3 null_vector(const Matrix3& singular) {
  Eigen::Index largest = 0;
  const Vector3 diagonal = singular.diagonal();
  const Vector3 minors(diagonal[1] * diagonal[2] - singular(1, 2) * singular(1, 2),
                       diagonal[0] * diagonal[2] - singular(0, 2) * singular(0, 2),
                       diagonal[0] * diagonal[1] - singular(0, 1) * singular(0, 1));
  if (minors.maxCoeff(&largest) <= 0) {
    return Vector3::UnitZ();
  }
  const Vector3 across = singular.col((largest + 1) % 3).cross(singular.col((largest + 2) % 3));
  return across * (1 / across.norm());
}

}  // namespace

double shear_gap(const Christoffel& rock, const Row& row) {
  const Vector3 squared = sheets_of(rock.at(row.plane_wave.slowness.normalized())).squared_speeds;
  return (squared[1] - squared[2]) / squared[1];
}

// Duff and others (2017): no square root, and no direction in which it fails.
Eigen::Matrix<double, 3, 2> tangents(const Vector3& unit) {
  const double sign = std::copysign(1.0, unit.z());
  const double scale = -1 / (sign + unit.z());
  const double mixed = unit.x() * unit.y() * scale;
  Eigen::Matrix<double, 3, 2> across;
  across.col(0) = Vector3(1 + sign * unit.x() * unit.x() * scale, sign * mixed, -sign * unit.x());
  across.col(1) = Vector3(mixed, sign + unit.y() * unit.y() * scale, -unit.y());
  return across;
}

Sheets sheets_of(const Matrix3& christoffel) {
  const double mean = christoffel.trace() / 3;
  Matrix3 shifted = christoffel;
  shifted.diagonal().array() -= mean;
  const double above_mean = largest_eigenvalue(shifted);
  shifted.diagonal().array() -= above_mean;
  const Vector3 longitudinal = null_vector(shifted);

  const Eigen::Matrix<double, 3, 2> across = tangents(longitudinal);
  const Vector3 first_image = christoffel * across.col(0);
  const double shear_mean = mean - above_mean / 2;
  const double excess = across.col(0).dot(first_image) - shear_mean;
  const double coupling = across.col(1).dot(first_image);
  const double half_gap = std::sqrt(excess * excess + coupling * coupling);
  Eigen::Vector2d fast = excess >= 0 ? Eigen::Vector2d(half_gap + excess, coupling)
                                     : Eigen::Vector2d(coupling, half_gap - excess);
  fast = half_gap > 0 ? Eigen::Vector2d(fast * (1 / fast.norm())) : Eigen::Vector2d(1, 0);

  Sheets sheets{{mean + above_mean, shear_mean + half_gap, shear_mean - half_gap}, Matrix3()};
  sheets.polarizations.col(0) = longitudinal;
  sheets.polarizations.col(1) = fast[0] * across.col(0) + fast[1] * across.col(1);
  sheets.polarizations.col(2) = fast[0] * across.col(1) - fast[1] * across.col(0);
  return sheets;
}

}  // namespace anisovsp::invert
