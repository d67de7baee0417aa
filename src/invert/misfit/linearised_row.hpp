#pragma once

#include "exact_row.hpp"

/// A row through the Christoffel residual F = (G(p) - I) a, with the data's errors carried into F
/// to first order. This needs no wave labels, and is smooth where the S waves meet.
namespace anisovsp::invert {

/// F whitened by its own covariance. Missing components are taken from the row's ray, with a wide
/// error. The row needs a polarization.
RowFit add_linearised_row(const Christoffel& rock, const Row& row, const solver::RobustLoss& loss,
                          Sums& sums);

/// The errors of F at a row's ray.
struct RowErrors {
  Matrix3 from_slowness;      ///< a covariance
  Matrix3 from_polarization;  ///< another
  Matrix3 weight;             ///< the inverse of their sum; zero along what is not measured
};

/// `floor` is an error of F itself, as a share of the slowness error. It keeps S waves of one speed
/// from claiming that their polarizations fix the rock exactly.
RowErrors errors_at_ray(const Christoffel& rock, const Row& row, double floor);

inline constexpr double smooth_floor = 0.5;
inline constexpr double exact_floor = 0.02;

/// J'J by the 21 constants, of the rows that are not wild.
solver::Matrix information_of(const Rows& rows, const Stiffness& stiffness, double floor);

}  // namespace anisovsp::invert
