#include "anisovsp/elastic/stiffness.hpp"

#include <fmt/format.h>

#include <Eigen/Cholesky>
#include <Eigen/Geometry>
#include <cmath>
#include <numbers>

#include "anisovsp/core/units.hpp"

// The stiffness in Voigt's notation. A rotation acts on it as C' = M C M^T, where M is Bond's
// matrix (Auld, 1973). Kelvin's form has factors of sqrt(2) on the shear rows and columns, which
// give the matrix the Frobenius norm of the tensor.
namespace anisovsp::elastic {
namespace {

Eigen::DiagonalMatrix<double, 6> kelvin_weights() {
  constexpr double root = std::numbers::sqrt2;
  return {1, 1, 1, root, root, root};
}

// Bond's matrix, which turns a stress written in Voigt order.
Matrix6 stress_rotation(const Matrix3& axes) {
  Matrix6 bond = Matrix6::Zero();
  for (int i = 0; i < 3; ++i) {
    for (int j = i; j < 3; ++j) {
      for (int k = 0; k < 3; ++k) {
        for (int l = 0; l < 3; ++l) {
          bond(voigt_index(i, j), voigt_index(k, l)) += axes(i, k) * axes(j, l);
        }
      }
    }
  }
  return bond;
}

}  // namespace

const std::array<std::string, constant_count>& constant_names() {
  static const auto names = [] {
    std::array<std::string, constant_count> list;
    for (int row = 0; row < 6; ++row) {
      for (int column = row; column < 6; ++column) {
        list[constant_index(row, column)] = fmt::format("c{}{}", row + 1, column + 1);
      }
    }
    return list;
  }();
  return names;
}

Stiffness Stiffness::from_voigt(const Matrix6& voigt) {
  Stiffness stiffness;
  stiffness.voigt_ = (voigt + voigt.transpose()) / 2;
  return stiffness;
}

Stiffness Stiffness::from_kelvin(const Matrix6& kelvin) {
  const Eigen::DiagonalMatrix<double, 6> inverse = kelvin_weights().inverse();
  return from_voigt(inverse * kelvin * inverse);
}

Stiffness Stiffness::from_constants(const Constants& constants) {
  Stiffness stiffness;
  for (int row = 0; row < 6; ++row) {
    for (int column = 0; column < 6; ++column) {
      stiffness.voigt_(row, column) = constants[constant_index(row, column)];
    }
  }
  return stiffness;
}

Matrix6 Stiffness::kelvin() const {
  return kelvin_weights() * voigt_ * kelvin_weights();
}

Constants Stiffness::constants() const {
  Constants list;
  for (int row = 0; row < 6; ++row) {
    for (int column = row; column < 6; ++column) {
      list[constant_index(row, column)] = voigt_(row, column);
    }
  }
  return list;
}

Stiffness Stiffness::rotated(const Matrix3& axes) const {
  const Matrix6 bond = stress_rotation(axes);
  return from_voigt(bond * voigt_ * bond.transpose());
}

bool Stiffness::is_positive_definite() const {
  return voigt_.allFinite() && voigt_.llt().info() == Eigen::Success;
}

Matrix3 Stiffness::christoffel(const Vector3& direction) const {
  Eigen::Matrix<double, 6, 3> strain = Eigen::Matrix<double, 6, 3>::Zero();
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j) {
      strain(voigt_index(i, j), i) = direction[j];
    }
  }
  return strain.transpose() * voigt_ * strain;
}

double distance(const Stiffness& stiffness, const Stiffness& reference) {
  return (stiffness.kelvin() - reference.kelvin()).norm() / reference.kelvin().norm();
}

Matrix3 rotation(double azimuth, double tilt, double spin) {
  return (Eigen::AngleAxisd(core::radians(azimuth), Vector3::UnitZ()) *
          Eigen::AngleAxisd(core::radians(tilt), Vector3::UnitY()) *
          Eigen::AngleAxisd(core::radians(spin), Vector3::UnitZ()))
      .toRotationMatrix();
}

Vector3 direction(double polar, double azimuth) {
  const double across = std::sin(core::radians(polar));
  return {across * std::cos(core::radians(azimuth)), across * std::sin(core::radians(azimuth)),
          std::cos(core::radians(polar))};
}

}  // namespace anisovsp::elastic
