#pragma once

#include <Eigen/Geometry>
#include <cmath>

#include "anisovsp/parallel/communicator.hpp"
#include "anisovsp/survey/medium.hpp"

namespace anisovsp::wave {

/// What the choice of grid, step and kernel needs to know of a medium. Speeds are in m/s.
struct MediumRange {
  double slowest = HUGE_VAL;  ///< in a fluid, that of sound
  double fastest = 0;
  bool is_triclinic = false;

  void include(const survey::Rock& rock);
};

/// Of the layers that may have a part within the bounds.
MediumRange range_within(const survey::Layers& layers, const Eigen::AlignedBox3d& bounds);

/// False for flat layers.
bool varies_sideways(const survey::Medium& medium);

/// Collective. Throws an InputError that names the first node whose rock cannot exist.
MediumRange scan_medium(const survey::GriddedMedium& medium, const parallel::Communicator& ranks);

}  // namespace anisovsp::wave
