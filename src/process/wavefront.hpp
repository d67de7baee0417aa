#pragma once

#include <optional>
#include <vector>

#include "anisovsp/process/slowness.hpp"
#include "slopes.hpp"

namespace anisovsp::process {

/// A time of the same wave at a neighbouring shot or level.
struct Neighbour {
  Vector3 shift;  ///< of the source or the receiver
  double delay;   ///< after the pick
  double error;
};

/// The times around one pick, which is itself first in both lists.
struct Surroundings {
  Vector3 ray;  ///< from the source to the receiver
  double rough_slowness;
  std::vector<Neighbour> shots{};  ///< empty if there are too few
  std::optional<Vector2> shot_line{};
  std::vector<Neighbour> levels{};
  Vector3 well = Vector3::UnitZ();
  std::optional<double> surface_speed{};
  const QuarticSurface* quartic = nullptr;  ///< of the pick's level and wave, if that is wanted
};

struct Wavefront {
  Vector3 slowness = Vector3::Zero();
  Vector3 variance = Vector3::Zero();
  double scatter = 0;  ///< of the times, in units of their errors
  bool is_outlier = false;
};

/// The slowness at the receiver. The overburden is taken to be flat, so that moving the source
/// sideways is the same as moving the receiver the other way.
Wavefront fit_wavefront(const Surroundings& around, const SlownessOptions& options);

}  // namespace anisovsp::process
