#pragma once

#include <Eigen/Geometry>
#include <cmath>

#include "anisovsp/parallel/communicator.hpp"
#include "anisovsp/survey/medium.hpp"
#include "wave/medium/relaxation.hpp"

namespace anisovsp::wave {

/// What the choice of grid, step and kernel needs to know of a medium. Speeds are in m/s.
struct MediumRange {
  /// At the top of the wavelet's band, where waves are shortest. In a fluid, that of sound.
  double slowest = HUGE_VAL;
  double fastest = 0;  ///< at any frequency
  bool is_triclinic = false;
  bool is_lossy = false;
  bool gains_energy = false;  ///< in some rock, under pressure

  void include(const survey::Rock& rock, const Relaxation& relaxation);
};

/// Of the layers that may have a part within the bounds. Throws an InputError if the Q of one of
/// them cannot be modelled.
MediumRange range_within(const survey::Layers& layers, const Eigen::AlignedBox3d& bounds,
                         const Relaxation& relaxation);

/// False for flat layers.
bool varies_sideways(const survey::Medium& medium);

/// Collective. Throws an InputError that names the first node whose rock cannot exist, or
/// whose Q cannot be modelled.
MediumRange scan_medium(const survey::GriddedMedium& medium, const Relaxation& relaxation,
                        const parallel::Communicator& ranks);

}  // namespace anisovsp::wave
