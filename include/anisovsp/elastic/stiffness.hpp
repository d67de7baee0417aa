#pragma once

#include <Eigen/Core>
#include <array>
#include <string>

/// Elasticity. Stiffness is divided by density, in km^2/s^2, so every speed in this module is in
/// km/s and every slowness in s/km. Angles are in degrees.
namespace anisovsp::elastic {

using Vector3 = Eigen::Vector3d;
using Matrix3 = Eigen::Matrix3d;
using Matrix6 = Eigen::Matrix<double, 6, 6>;

inline constexpr int constant_count = 21;
/// The upper triangle of the Voigt matrix, row by row: c11, c12 ... c16, c22 ... c66.
using Constants = Eigen::Matrix<double, constant_count, 1>;

/// The Voigt index of a pair of axes, in the order 11, 22, 33, 23, 13, 12. All count from 0.
constexpr int voigt_index(int i, int j) {
  return i == j ? i : 6 - i - j;
}

/// Where the entry of the Voigt matrix stands in `Constants`.
constexpr int constant_index(int row, int column) {
  const int low = row < column ? row : column;
  return low * (11 - low) / 2 + row + column - low;
}

/// "c11" ... "c66", in the order of `Constants`.
const std::array<std::string, constant_count>& constant_names();

class Stiffness {
 public:
  Stiffness() = default;
  /// Takes the symmetric part.
  static Stiffness from_voigt(const Matrix6& voigt);
  static Stiffness from_kelvin(const Matrix6& kelvin);
  static Stiffness from_constants(const Constants& constants);

  const Matrix6& voigt() const { return voigt_; }
  /// The form whose norm and eigenvalues are those of the fourth-order tensor.
  Matrix6 kelvin() const;
  Constants constants() const;
  double operator()(int i, int j, int k, int l) const {
    return voigt_(voigt_index(i, j), voigt_index(k, l));
  }

  /// The rock turned so that its own axes lie along the columns of `axes`.
  Stiffness rotated(const Matrix3& axes) const;
  bool is_positive_definite() const;
  /// The Christoffel matrix c_ijkl d_j d_l of a normal or a slowness.
  Matrix3 christoffel(const Vector3& direction) const;

 private:
  Matrix6 voigt_ = Matrix6::Zero();
};

/// Frobenius norm of the fourth-order difference, as a share of the reference's.
double distance(const Stiffness& stiffness, const Stiffness& reference);

/// Axes, as columns, whose x3 leans `tilt` from the vertical towards `azimuth`, and whose x1 is
/// then turned by `spin` about x3. With no tilt, x1 points to `azimuth + spin`.
Matrix3 rotation(double azimuth, double tilt = 0, double spin = 0);

/// The unit vector `polar` degrees from straight down, towards `azimuth`.
Vector3 direction(double polar, double azimuth);

}  // namespace anisovsp::elastic
