#pragma once

#include <array>

#include "anisovsp/elastic/stiffness.hpp"

namespace anisovsp::elastic {

struct PlaneWave {
  double phase_speed = 0;
  Vector3 slowness = Vector3::Zero();
  Vector3 polarization = Vector3::Zero();  ///< of unit length; its sign means nothing
  Vector3 group_velocity = Vector3::Zero();
};

/// P, S1 and S2, fastest first, along a normal of any length. The rock must be positive definite.
std::array<PlaneWave, 3> plane_waves(const Stiffness& stiffness, const Vector3& normal);

struct SpeedRange {
  double slowest = 0;
  double fastest = 0;
};

/// The extreme phase speeds over all waves and directions.
SpeedRange speed_range(const Stiffness& stiffness);

}  // namespace anisovsp::elastic
