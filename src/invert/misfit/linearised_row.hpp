#pragma once

#include "exact_row.hpp"

/// A row through its Christoffel residual F, with the data's errors carried into F to first order:
///
///     F = (G(p) - I) a,    chi^2 = F' (F_p C_p F_p' + F_a C_a F_a')^-1 F.
///
/// F_p and F_a are the derivatives by the slowness and the polarization, and C_p and C_a are their
/// covariances. This is Sampson's (1982) approximation of the exact distance. It needs no wave
/// labels, and is smooth where the S waves meet.
namespace anisovsp::invert {

/// F whitened by its own covariance. Missing components are taken from the row's plane wave, with a
/// wide error. The row needs a polarization.
RowFit add_linearised_row(const Christoffel& rock, const Row& row, const solver::RobustLoss& loss,
                          NormalEquations& sums);

/// The errors of F at a row's plane wave.
struct RowErrors {
  Matrix3 from_slowness;      ///< a covariance
  Matrix3 from_polarization;  ///< another
  Matrix3 weight;             ///< the inverse of their sum; zero along what is not measured
};

/// `floor` is an error of F itself, as a share of the slowness error. It keeps S waves of one speed
/// from claiming that their polarizations fix the rock exactly.
RowErrors errors_at_wave(const Christoffel& rock, const Row& row, double floor);

inline constexpr double smooth_floor = 0.5;
inline constexpr double exact_floor = 0.02;

/// J'J by the 21 constants, of the rows that are not outliers.
solver::Matrix information_of(const Rows& rows, const Stiffness& stiffness, double floor);

}  // namespace anisovsp::invert
