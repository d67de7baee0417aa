#include "directions.hpp"

#include <Eigen/Geometry>

namespace anisovsp::algebra {

Eigen::Matrix3d rotation_between(const Eigen::Vector3d& from, const Eigen::Vector3d& to) {
  const Eigen::Vector3d normal = from.cross(to);
  const Eigen::Vector3d axis =
      normal.squaredNorm() > 0 ? normal.normalized() : Eigen::Vector3d::UnitX();
  return Eigen::AngleAxisd(std::atan2(normal.norm(), from.dot(to)), axis).toRotationMatrix();
}

}  // namespace anisovsp::algebra
