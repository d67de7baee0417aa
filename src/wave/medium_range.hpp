#pragma once

#include <cmath>

#include "anisovsp/parallel/communicator.hpp"
#include "anisovsp/survey/medium.hpp"

namespace anisovsp::wave {

/// What the choice of grid, step and kernel needs to know of a medium. Speeds are in m/s.
struct MediumRange {
  double slowest = HUGE_VAL;
  double fastest = 0;
  bool is_triclinic = false;

  void include(const survey::Rock& rock);
};

/// Of the layers that have a part between two depths.
MediumRange range_between(const survey::Layers& layers, double top, double bottom);

/// Collective. Throws an InputError that names the first node whose rock cannot exist.
MediumRange scan_medium(const survey::GriddedMedium& medium, const parallel::Communicator& ranks);

}  // namespace anisovsp::wave
