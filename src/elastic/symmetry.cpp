#include "anisovsp/elastic/symmetry.hpp"

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>

#include "anisovsp/core/units.hpp"
#include "anisovsp/elastic/parameters.hpp"

// In given axes the tensors of a symmetry class are a linear space, so the nearest of them in the
// Frobenius norm is an orthogonal projection (Browaeys and Chevrot, 2004):
//
//     c_class = sum_k (c . B_k) B_k,
//
// where the B_k are an orthonormal basis of the class. Likely axes come from a scan of
// orientations.
namespace anisovsp::elastic {
namespace {

// The constant named as in "c13" is `voigt_entry(13)`.
Constants voigt_entry(int name) {
  return Constants::Unit(constant_index(name / 10 - 1, name % 10 - 1));
}

std::vector<Constants> entries(std::initializer_list<int> names) {
  std::vector<Constants> list;
  for (const int name : names) {
    list.push_back(voigt_entry(name));
  }
  return list;
}

std::vector<Constants> spanning_set(Symmetry symmetry) {
  switch (symmetry) {
    case Symmetry::isotropic:
      return {isotropic(1, 0).constants(), isotropic(0, 1).constants()};
    case Symmetry::ti:
      return {voigt_entry(11) + voigt_entry(22) + voigt_entry(12),
              voigt_entry(13) + voigt_entry(23), voigt_entry(33), voigt_entry(44) + voigt_entry(55),
              voigt_entry(66) - 2 * voigt_entry(12)};
    case Symmetry::orthorhombic:
      return entries({11, 12, 13, 22, 23, 33, 44, 55, 66});
    case Symmetry::monoclinic:
      return entries({11, 12, 13, 16, 22, 23, 26, 33, 36, 44, 45, 55, 66});
    case Symmetry::triclinic:
      break;
  }
  return entries(
      {11, 12, 13, 14, 15, 16, 22, 23, 24, 25, 26, 33, 34, 35, 36, 44, 45, 46, 55, 56, 66});
}

double tensor_product(const Constants& one, const Constants& other) {
  return one.cwiseProduct(multiplicities()).dot(other);
}

Basis orthonormal_basis(Symmetry symmetry) {
  const std::vector<Constants> spanning = spanning_set(symmetry);
  Basis columns(constant_count, std::ssize(spanning));
  for (Eigen::Index index = 0; index < columns.cols(); ++index) {
    Constants column = spanning[index];
    for (Eigen::Index earlier = 0; earlier < index; ++earlier) {
      column -= tensor_product(column, columns.col(earlier)) * columns.col(earlier);
    }
    columns.col(index) = column / std::sqrt(tensor_product(column, column));
  }
  return columns;
}

Constants part_in_own_axes(const Stiffness& stiffness, Symmetry symmetry, const Matrix3& axes) {
  const Constants own = stiffness.rotated(axes.transpose()).constants();
  Constants part = Constants::Zero();
  for (const auto& column : basis(symmetry).colwise()) {
    part += tensor_product(own, column) * column;
  }
  return part;
}

// One of an orthorhombic rock's axes is always within 55 degrees of the vertical.
std::vector<Matrix3> scanned_axes(Symmetry symmetry) {
  const bool has_three_axes = symmetry == Symmetry::orthorhombic;
  const int step = has_three_axes ? 15 : 10;
  std::vector<Matrix3> scan;
  for (int tilt = 0; tilt <= (has_three_axes ? 60 : 90); tilt += step) {
    const int ring = std::max(1, static_cast<int>(360 * std::sin(core::radians(tilt)) / step));
    for (int place = 0; place < ring; ++place) {
      for (int spin = 0; spin < (has_three_axes ? 90 : 1); spin += step) {
        scan.push_back(rotation(360.0 * place / ring, tilt, spin));
      }
    }
  }
  return scan;
}

bool are_alike(const Matrix3& one, const Matrix3& other, Symmetry symmetry) {
  const double near = std::cos(core::radians(22));
  const Matrix3 cosines = (one.transpose() * other).cwiseAbs();
  return symmetry == Symmetry::orthorhombic ? cosines.rowwise().maxCoeff().minCoeff() > near
                                            : cosines(2, 2) > near;
}

Vector3 towards_east(const Vector3& line) {
  const double along = std::abs(line.y()) > 1e-9 ? line.y() : line.x();
  return along < 0 ? Vector3(-line) : line;
}

Vector3 towards_down(const Vector3& line) {
  return std::abs(line.z()) > 1e-9 ? Vector3(line * std::copysign(1.0, line.z()))
                                   : towards_east(line);
}

Vector3 fast_polarization(const Stiffness& stiffness, const Vector3& along) {
  const Vector3 first = along.unitOrthogonal();
  const Vector3 second = along.cross(first);
  const Matrix3 christoffel = stiffness.christoffel(along);
  const double angle =
      std::atan2(2 * first.dot(christoffel * second),
                 first.dot(christoffel * first) - second.dot(christoffel * second)) /
      2;
  return std::cos(angle) * first + std::sin(angle) * second;
}

}  // namespace

const Basis& basis(Symmetry symmetry) {
  static const std::array<Basis, 5> bases = {
      orthonormal_basis(Symmetry::isotropic), orthonormal_basis(Symmetry::ti),
      orthonormal_basis(Symmetry::orthorhombic), orthonormal_basis(Symmetry::monoclinic),
      orthonormal_basis(Symmetry::triclinic)};
  return bases.at(static_cast<std::size_t>(symmetry));
}

const Constants& multiplicities() {
  static const Constants counts = [] {
    Constants list;
    for (int index = 0; index < constant_count; ++index) {
      list[index] =
          std::round(Stiffness::from_constants(Constants::Unit(index)).kelvin().squaredNorm());
    }
    return list;
  }();
  return counts;
}

Stiffness project(const Stiffness& stiffness, Symmetry symmetry, const Matrix3& axes) {
  return Stiffness::from_constants(part_in_own_axes(stiffness, symmetry, axes)).rotated(axes);
}

Constants turning_rate(const Stiffness& stiffness, const Vector3& about) {
  Matrix6 bond_rate = Matrix6::Zero();
  for (int k = 0; k < 3; ++k) {
    const Vector3 moved = about.cross(Vector3::Unit(k));
    for (int i = 0; i < 3; ++i) {
      for (int j = i; j < 3; ++j) {
        bond_rate(voigt_index(i, j), voigt_index(k, j)) += moved[i];
        bond_rate(voigt_index(i, j), voigt_index(i, k)) += moved[j];
      }
    }
  }
  return Stiffness::from_voigt(2 * bond_rate * stiffness.voigt()).constants();
}

std::vector<Matrix3> likely_axes(const Stiffness& stiffness, Symmetry symmetry, int count) {
  if (symmetry == Symmetry::isotropic || symmetry == Symmetry::triclinic) {
    return {Matrix3::Identity()};
  }
  static const std::vector<Matrix3> single_axes = scanned_axes(Symmetry::ti);
  static const std::vector<Matrix3> triple_axes = scanned_axes(Symmetry::orthorhombic);
  const std::vector<Matrix3>& scan = symmetry == Symmetry::orthorhombic ? triple_axes : single_axes;
  std::vector<std::pair<double, std::size_t>> ranking;
  for (std::size_t index = 0; index < scan.size(); ++index) {
    const Constants part = part_in_own_axes(stiffness, symmetry, scan[index]);
    ranking.emplace_back(-tensor_product(part, part), index);
  }
  std::ranges::sort(ranking);
  std::vector<Matrix3> chosen;
  for (const auto& ranked : ranking) {
    const Matrix3& axes = scan[ranked.second];
    const auto repeats = [&](const Matrix3& other) { return are_alike(axes, other, symmetry); };
    if (std::ssize(chosen) < count && std::ranges::none_of(chosen, repeats)) {
      chosen.push_back(axes);
    }
  }
  return chosen;
}

Matrix3 conventional_axes(const Stiffness& stiffness, Symmetry symmetry, const Matrix3& axes) {
  if (symmetry == Symmetry::isotropic || symmetry == Symmetry::triclinic) {
    return Matrix3::Identity();
  }
  Eigen::Index main = 2;
  if (symmetry == Symmetry::orthorhombic) {
    axes.row(2).cwiseAbs().maxCoeff(&main);
  }
  const Vector3 third = towards_down(axes.col(main));
  Vector3 first = axes.col((main + 1) % 3);
  if (symmetry == Symmetry::orthorhombic) {
    const Vector3 other = axes.col((main + 2) % 3);
    const Matrix3 christoffel = stiffness.christoffel(third);
    first = other.dot(christoffel * other) > first.dot(christoffel * first) ? other : first;
  } else if (symmetry == Symmetry::monoclinic) {
    first = fast_polarization(stiffness, third);
  } else {
    // North, carried along as the vertical is tilted onto the axis.
    first = Vector3::UnitX() - third.x() / (1 + third.z()) * (third + Vector3::UnitZ());
  }
  first = symmetry == Symmetry::ti ? first : towards_east(first);
  Matrix3 ordered;
  ordered << first, third.cross(first), third;
  return ordered;
}

double polar_angle(const Vector3& vector) {
  return core::degrees(std::atan2(vector.head<2>().norm(), vector.z()));
}

double angle_from_vertical(const Vector3& vector) {
  return polar_angle(vector.cwiseAbs());
}

double azimuth_angle(const Vector3& vector) {
  return std::fmod(core::degrees(std::atan2(vector.y(), vector.x())) + 360, 360);
}

double azimuth_of_line(const Vector3& line) {
  return std::fmod(azimuth_angle(line), 180);
}

}  // namespace anisovsp::elastic
