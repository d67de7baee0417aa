#pragma once

#include <cmath>
#include <optional>
#include <vector>

#include "anisovsp/process/slowness.hpp"
#include "slopes.hpp"

/// The slowness vector as the gradient of the traveltime t (Gaiser, 1990; Miller and Spencer,
/// 1994):
///
///     p_z = dt / dz at the receiver,    (p_x, p_y) = -(dt / dx, dt / dy) at the source.
///
/// The second holds under a laterally uniform overburden. In a leaning well the slope along the
/// well mixes the components, so the two fits alternate.
namespace anisovsp::process {

/// A time of the same wave at a neighbouring shot or level.
struct Neighbour {
  Vector3 shift;  ///< of the source or the receiver
  double delay;   ///< after the pick
  double error;
  Index shot;
};

/// The times around one pick, which is itself first in both lists.
struct Surroundings {
  Vector3 ray;  ///< from the source to the receiver
  double rough_slowness;
  std::vector<Neighbour> shots{};  ///< empty if there are too few
  std::optional<Vector2> shot_line{};
  bool is_line_straight = false;
  /// Shots that are on no one line may still give just one component, as on a ring. That is so
  /// where the other has an error above this share of the slowness.
  double worst_component = HUGE_VAL;
  std::vector<Neighbour> levels{};
  Vector3 well = Vector3::UnitZ();
  double span = 0;  ///< of the levels, along the well
  std::optional<double> surface_speed{};
  const QuarticSurface* quartic = nullptr;  ///< of the pick's level and wave, if that is wanted

  /// A well within 15 degrees of horizontal says too little of the vertical slowness.
  bool is_steep() const { return well.z() >= 0.25; }
  bool gives_slope() const { return !levels.empty() && is_steep(); }
};

/// How well a fit explains its times.
struct Agreement {
  double scatter = 0;       ///< in units of their errors
  bool is_outlier = false;  ///< the pick itself is far from the fit
};

struct Wavefront {
  Vector3 slowness = Vector3::Zero();
  Matrix2 horizontal_covariance = Matrix2::Zero();
  double vertical_variance = 0;
  double well_variance = 0;  ///< the part of that which the times along the well cause
  /// The direction of the only horizontal component that was measured, if there is just one.
  std::optional<Vector2> along{};
  Agreement across_shots{};
  Agreement along_well{};
};

/// The slowness at the receiver. The overburden is taken to be flat, so that moving the source
/// sideways is the same as moving the receiver the other way.
Wavefront fit_wavefront(const Surroundings& around, const SlownessOptions& options);

/// The vertical slowness of a wave where it leaves the source.
double vertical_slowness_at_source(const Surroundings& around, const Vector3& slowness);

/// What a spherical wavefront of this slowness leaves of the times of the neighbouring shots. Their
/// offsets are along the line of shots for one dimension, and on the map for two.
TimeSamples shot_residuals(const Surroundings& around, const Vector3& slowness, int dimensions);

}  // namespace anisovsp::process
