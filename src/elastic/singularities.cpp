#include "anisovsp/elastic/singularities.hpp"

#include <Eigen/Geometry>
#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <optional>

#include "anisovsp/core/units.hpp"
#include "anisovsp/elastic/waves.hpp"

// Shear singularities are the normals along which both S waves have one speed (Crampin and Yedlin,
// 1981). With G the Christoffel matrix and a1 and a2 the S polarizations, they solve
//
//     a1' G a1 - a2' G a2 = 0,    a1' G a2 = 0.
namespace anisovsp::elastic {
namespace {

// Newton's method on the two numbers that split the S block of the Christoffel matrix.
std::optional<Vector3> singularity_near(const Stiffness& stiffness, Vector3 normal) {
  for (int turn = 0; turn < 60; ++turn) {
    const auto waves = plane_waves(stiffness, normal);
    const Vector3& fast = waves[1].polarization;
    const Vector3& slow = waves[2].polarization;
    const auto splitting = [&](const Matrix3& matrix) {
      return Eigen::Vector2d(fast.dot(matrix * fast) - slow.dot(matrix * slow),
                             2 * fast.dot(matrix * slow));
    };
    if (waves[1].phase_speed / waves[2].phase_speed - 1 < 1e-11) {
      return normal.z() < 0 ? Vector3(-normal) : normal;
    }
    const std::array<Vector3, 2> across{normal.unitOrthogonal(),
                                        normal.cross(normal.unitOrthogonal())};
    Eigen::Matrix2d slopes;
    for (int side = 0; side < 2; ++side) {
      slopes.col(side) = splitting(stiffness.christoffel(normal + across.at(side)) -
                                   stiffness.christoffel(normal - across.at(side))) /
                         2;
    }
    const Eigen::Matrix2d damping = 1e-10 * slopes.squaredNorm() * Eigen::Matrix2d::Identity();
    Eigen::Vector2d step = -(slopes.transpose() * slopes + damping).inverse() * slopes.transpose() *
                           splitting(stiffness.christoffel(normal));
    if (!step.allFinite()) {
      break;
    }
    step *= std::min(1.0, 0.1 / step.norm());
    normal = (normal + step[0] * across[0] + step[1] * across[1]).normalized();
  }
  return std::nullopt;
}

}  // namespace

Singularities shear_singularities(const Stiffness& stiffness) {
  constexpr int step = 5;
  constexpr std::size_t most_isolated = 16;  // that any rock can have
  const double same = std::cos(core::radians(0.05));
  Singularities found;
  for (int polar = 0; polar <= 90; polar += step) {
    for (int azimuth = 0; azimuth < (polar == 0 ? 1 : 360); azimuth += 2 * step) {
      const std::optional<Vector3> normal = singularity_near(stiffness, direction(polar, azimuth));
      const auto repeats = [&](const Vector3& other) {
        return std::abs(other.dot(normal.value_or(other))) > same;
      };
      if (normal && std::ranges::none_of(found.normals, repeats)) {
        found.normals.push_back(*normal);
      }
    }
  }
  found.are_isolated = found.normals.size() <= most_isolated;
  return found;
}

}  // namespace anisovsp::elastic
