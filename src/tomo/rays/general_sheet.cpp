#include "general_sheet.hpp"

#include <cmath>

#include "algebra/decompositions.hpp"

namespace anisovsp::tomo {
namespace {

// The largest eigenvalue of the Christoffel matrix is at least a third of its trace, which is a
// quadratic form in the normal.
double least_p_speed_bound(const elastic::Stiffness& stiffness) {
  elastic::Matrix3 form = elastic::Matrix3::Zero();
  for (int axis = 0; axis < 3; ++axis) {
    form += stiffness.christoffel(elastic::Vector3::Unit(axis));
  }
  const elastic::Vector3 slowest = algebra::principal_axes_3x3(form).col(2);
  return std::sqrt(slowest.dot(form * slowest) / 3);
}

}  // namespace

GeneralSheet::GeneralSheet(const elastic::Stiffness& stiffness)
    : stiffness_(stiffness),
      vertical_group_velocity_(group_velocity(elastic::Vector3::UnitZ())),
      slowness_bound_(1 / least_p_speed_bound(stiffness)) {}

elastic::Vector3 GeneralSheet::group_velocity(const elastic::Vector3& slowness) const {
  const elastic::Vector3 polarization =
      algebra::principal_axes_3x3(stiffness_.christoffel(slowness)).col(0);
  const elastic::Vector3 flux = stiffness_.christoffel(polarization) * slowness;
  return flux / std::sqrt(flux.dot(slowness));
}

// Newton's method, from outside the surface: each q lies on the last tangent plane. It passes the
// point where the rays turn upward only if the vertical through p misses the surface.
GeneralSheet::Descent GeneralSheet::descent(const Eigen::Vector2d& p) const {
  constexpr int most_steps = 60;
  constexpr double tolerance = 1e-12;
  elastic::Vector3 group = vertical_group_velocity_;
  double q = 0;
  for (int step = 0; step < most_steps; ++step) {
    q = (1 - group.head<2>().dot(p)) / group.z();
    const elastic::Vector3 slowness(p.x(), p.y(), q);
    const elastic::Vector3 next = group_velocity(slowness);
    if (next.z() <= 0) {
      // The mean of the two tangent planes that is vertical.
      const double share = group.z() / (group.z() - next.z());
      return {true, 0, (1 - share) * group.head<2>() + share * next.head<2>()};
    }
    group = next;
    if (group.dot(slowness) < 1 + tolerance) {
      break;
    }
  }
  return {false, q, group.head<2>() / group.z()};
}

}  // namespace anisovsp::tomo
