#include "wavefront.hpp"

#include <algorithm>
#include <cmath>

namespace anisovsp::process {
namespace {

// How much later a spherical wavefront of this slowness comes when the ray grows by `change`.
// Fitting only what it leaves keeps the polynomials accurate at the edges of a survey.
double spherical_delay(const Vector3& slowness, const Vector3& ray, const Vector3& change) {
  const Vector3 unit = ray.normalized();
  const double bulge = (ray + change).norm() - ray.norm() - unit.dot(change);
  return slowness.dot(change) + slowness.dot(unit) * bulge;
}

double vertical_slowness_at_source(const Surroundings& around, const Vector3& slowness) {
  if (!around.surface_speed) {
    return slowness.z();
  }
  const double squared = 1 / square(*around.surface_speed) - slowness.head<2>().squaredNorm();
  return std::sqrt(std::max(squared, 0.0));
}

TimeSamples shot_residuals(const Surroundings& around, const Vector3& slowness) {
  const double excess = vertical_slowness_at_source(around, slowness) - slowness.z();
  TimeSamples samples(around.shots.size());
  std::ranges::transform(around.shots, samples.begin(), [&](const Neighbour& shot) {
    const Vector2 offset = shot.shift.head<2>();
    const double expected =
        spherical_delay(slowness, around.ray, -shot.shift) - excess * shot.shift.z();
    return TimeSample{around.shot_line ? Vector2(offset.dot(*around.shot_line), 0) : offset,
                      shot.delay - expected, shot.error};
  });
  return samples;
}

TimeSamples level_residuals(const Surroundings& around, const Vector3& slowness) {
  TimeSamples samples(around.levels.size());
  std::ranges::transform(around.levels, samples.begin(), [&](const Neighbour& level) {
    return TimeSample{{level.shift.dot(around.well), 0},
                      level.delay - spherical_delay(slowness, around.ray, level.shift),
                      level.error};
  });
  return samples;
}

// The slope of the residuals by the chosen method. Where it differs from the local one by more
// than that one's error, the difference counts as its own error.
Slope chosen_slope(const Surroundings& around, const SlownessOptions& options,
                   const TimeSamples& samples, const Slope& local, const Vector3& slowness) {
  Slope slope = local;
  if (options.horizontal == HorizontalMethod::smooth) {
    slope = smoothed_slope(samples, around.shot_line ? 1 : 2, options.resample, options.smoothing);
    slope.variance *= square(std::max(local.scatter, 1.0));
  } else if (around.quartic != nullptr) {
    const Vector2 along = around.shot_line.value_or(Vector2::UnitX());
    Eigen::Matrix2d directions;
    directions << along, Vector2(-along.y(), along.x());
    slope = around.quartic->slope_at(-around.ray.head<2>(), directions);
    slope.value += directions.transpose() * slowness.head<2>();
  }
  slope.variance += ((slope.value - local.value).cwiseAbs2() - local.variance).cwiseMax(0);
  return slope;
}

// One line of shots gives the slowness along it. Across it, the slowness is taken to point from
// the shot to the receiver, as it does in a rock with a vertical axis of symmetry.
void set_from_line(const Surroundings& around, const Vector2& line, const Slope& slope,
                   Wavefront& front) {
  constexpr double doubt_across = 0.1;
  const Vector2 across(-line.y(), line.x());
  const double offset_along = around.ray.head<2>().dot(line);
  const double offset_across = around.ray.head<2>().dot(across);
  const double along = front.slowness.head<2>().dot(line) - slope.value[0];
  // Broadside to the well the line says nothing of it, and the straight ray stands in.
  const double straight = front.slowness.dot(around.ray) / around.ray.squaredNorm();
  const double broadside = square(0.2 * offset_across) + 1e-9;
  const double sideways = offset_across * (along * offset_along + straight * broadside) /
                          (square(offset_along) + broadside);
  front.slowness.head<2>() = along * line + sideways * across;
  front.variance.head<2>().setConstant(slope.variance[0] + square(doubt_across * sideways));
}

void fit_across_shots(const Surroundings& around, const SlownessOptions& options,
                      const Scales& scales, Wavefront& front) {
  const TimeSamples samples = shot_residuals(around, front.slowness);
  const Slope local = local_slope(samples, around.shot_line ? 1 : 2, scales);
  const Slope slope = chosen_slope(around, options, samples, local, front.slowness);
  front.scatter = local.scatter;
  front.is_outlier = local.is_outlier;
  if (around.shot_line) {
    set_from_line(around, *around.shot_line, slope, front);
  } else {
    front.slowness.head<2>() -= slope.value;
    front.variance.head<2>() = slope.variance;
  }
}

// Without neighbouring shots the horizontal slowness is a guess, which matters where the well
// leans. Under flat layers it is nearly that of a straight ray at the mean speed, x t / d^2.
// Anisotropy changes that by 2 delta, dip turns it, and the time may not count from the shot.
void guess_horizontal(const Surroundings& around, Wavefront& front) {
  constexpr double doubt_of_anisotropy = 0.2;
  constexpr double doubt_of_dip = 0.05;
  const Vector3 unit = around.ray.normalized();
  const double local = std::max(
      std::abs(front.slowness.dot(around.well)) / std::max(std::abs(unit.dot(around.well)), 0.2),
      1e-5);
  const double mean = std::clamp(around.rough_slowness, 0.7 * local, 2 * local);
  const Vector2 guess = mean * unit.head<2>();
  const double doubt = std::hypot(doubt_of_anisotropy, std::log(mean / local) / 2);
  front.slowness.z() -=
      (guess - front.slowness.head<2>()).dot(around.well.head<2>()) / around.well.z();
  front.slowness.head<2>() = guess;
  front.variance.head<2>().setConstant(square(doubt * guess.norm()) + square(doubt_of_dip * local));
}

void fit_along_well(const Surroundings& around, const Scales& scales, Wavefront& front) {
  const Slope slope = local_slope(level_residuals(around, front.slowness), 1, scales);
  const Vector3& well = around.well;
  front.slowness.z() += slope.value[0] / well.z();
  front.variance.z() =
      (slope.variance[0] + front.variance.head<2>().dot(well.head<2>().cwiseAbs2())) /
      square(well.z());
  front.is_outlier = front.is_outlier || slope.is_outlier;
  if (around.shots.empty()) {
    front.scatter = slope.scatter;
  }
}

}  // namespace

Wavefront fit_wavefront(const Surroundings& around, const SlownessOptions& options) {
  constexpr int most_rounds = 6;
  constexpr double settled = 0.003;
  Wavefront front{.slowness = around.rough_slowness * around.ray.normalized()};
  for (int round = 0; round < most_rounds; ++round) {
    const Vector3 before = front.slowness;
    const Scales scales{std::max(before.norm(), 1e-5), around.ray.norm()};
    front.is_outlier = false;
    if (around.shots.empty()) {
      guess_horizontal(around, front);
    } else {
      fit_across_shots(around, options, scales, front);
    }
    fit_along_well(around, scales, front);
    if ((front.slowness - before).norm() < settled * scales.slowness) {
      break;
    }
  }
  return front;
}

}  // namespace anisovsp::process
