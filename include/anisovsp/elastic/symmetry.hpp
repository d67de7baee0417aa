#pragma once

#include <cstdint>
#include <vector>

#include "anisovsp/elastic/stiffness.hpp"

namespace anisovsp::elastic {

/// From the simplest to the most general. In its own axes, a TI rock has its symmetry axis along
/// x3, and a monoclinic rock has its mirror plane across x3.
enum class Symmetry : std::uint8_t { isotropic, ti, orthorhombic, monoclinic, triclinic };

/// In the order of `Symmetry`.
inline const std::vector<std::string> symmetry_names{"isotropic", "ti", "orthorhombic",
                                                     "monoclinic", "triclinic"};

using Basis = Eigen::Matrix<double, constant_count, Eigen::Dynamic>;

/// Columns that span the class in its own axes, orthonormal as fourth-order tensors.
const Basis& basis(Symmetry symmetry);

/// How often each constant stands in the fourth-order tensor: its weight in the Frobenius norm.
const Constants& multiplicities();

/// The nearest tensor of the class that has those axes.
Stiffness project(const Stiffness& stiffness, Symmetry symmetry,
                  const Matrix3& axes = Matrix3::Identity());

/// The change of the constants for each radian that the rock is turned about a unit vector.
Constants turning_rate(const Stiffness& stiffness, const Vector3& about);

/// A few distinct orientations, from a coarse scan, in which the rock is nearest to the class.
std::vector<Matrix3> likely_axes(const Stiffness& stiffness, Symmetry symmetry, int count);

/// The axes of a rock of that class, in their conventional order. x3 points down, and for an
/// orthorhombic rock it is the axis nearest the vertical. x1 points into the eastern half, and is
/// the polarization of the faster S wave along x3 where those waves split.
Matrix3 conventional_axes(const Stiffness& stiffness, Symmetry symmetry, const Matrix3& axes);

/// From straight down, in degrees.
double polar_angle(const Vector3& vector);
/// From straight down or straight up, whichever is nearer.
double angle_from_vertical(const Vector3& vector);
/// In degrees from 0 up to 360.
double azimuth_angle(const Vector3& vector);
/// Of a line, in degrees from 0 up to 180.
double azimuth_of_line(const Vector3& line);

}  // namespace anisovsp::elastic
