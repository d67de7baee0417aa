#pragma once

#include "row.hpp"
#include "sums.hpp"

namespace anisovsp::invert {

/// The three waves along one normal: P, S1 and S2.
struct Sheets {
  Vector3 squared_speeds;
  Matrix3 polarizations;  ///< as columns
};

/// The eigensystem of a Christoffel matrix. It leans on P being apart from the S waves, which
/// makes it several times as quick as a general solver, and as exact where the S waves meet.
Sheets sheets_of(const Matrix3& christoffel);

/// How far the squared S speeds along a row's plane wave lie apart, as a share of the faster one's.
double shear_gap(const Christoffel& rock, const Row& row);

/// Two unit vectors across a unit vector and each other.
Eigen::Matrix<double, 3, 2> tangents(const Vector3& unit);

}  // namespace anisovsp::invert
