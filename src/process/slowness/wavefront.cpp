#include "wavefront.hpp"

#include <algorithm>
#include <cmath>
#include "algebra/directions.hpp"

namespace anisovsp::process {
namespace {

// The horizontal slowness that dip may add, as a share of the length: a turn of about 3 degrees.
constexpr double dip_uncertainty = 0.05;

Vector2 quarter_turned(const Vector2& direction) {
  return {-direction.y(), direction.x()};
}

// How much later a spherical wavefront of this slowness comes when the ray grows by `change`.
// Fitting only what it leaves keeps the polynomials accurate at the edges of a survey.
double spherical_delay(const Vector3& slowness, const Vector3& ray, const Vector3& change) {
  const Vector3 unit = ray.normalized();
  const double bulge = (ray + change).norm() - ray.norm() - unit.dot(change);
  return slowness.dot(change) + slowness.dot(unit) * bulge;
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
    slope.covariance *= square(std::max(local.scatter, 1.0));
  } else if (around.quartic != nullptr) {
    const Vector2 along = around.shot_line.value_or(Vector2::UnitX());
    Matrix2 directions;
    directions << along, quarter_turned(along);
    slope = around.quartic->slope_at(-around.ray.head<2>(), directions);
    slope.value += directions.transpose() * slowness.head<2>();
  }
  slope.covariance.diagonal() +=
      ((slope.value - local.value).cwiseAbs2() - local.covariance.diagonal()).cwiseMax(0);
  return slope;
}

// A line or a ring of shots gives the slowness along it. Across it, the slowness is taken to point
// from the shot to the receiver, as it does in a rock with a vertical axis of symmetry.
void set_from_line(const Surroundings& around, const Vector2& line, double slope, double variance,
                   Wavefront& front) {
  const Vector2 across = quarter_turned(line);
  const double offset_along = around.ray.head<2>().dot(line);
  const double offset_across = around.ray.head<2>().dot(across);
  const double along = front.slowness.head<2>().dot(line) - slope;
  // Broadside to the well the line says nothing of it, and the straight ray stands in.
  const double straight = front.slowness.dot(around.ray) / around.ray.squaredNorm();
  const double broadside = square(0.2 * offset_across) + 1e-9;
  const double broadside_share = broadside / (square(offset_along) + broadside);
  const double sideways =
      offset_across * (along * offset_along / broadside + straight) * broadside_share;
  const double uncertainty = std::hypot(std::lerp(0.1, 0.3, broadside_share) * sideways,
                                        dip_uncertainty * front.slowness.norm());
  front.slowness.head<2>() = along * line + sideways * across;
  front.horizontal_covariance =
      variance * line * line.transpose() + square(uncertainty) * across * across.transpose();
  front.along = line;
}

// The direction in which a slope on the map is best known, if it is all that the shots give.
std::optional<Vector2> only_component(const Surroundings& around, const Matrix2& covariance,
                                      double slowness) {
  constexpr double lopsided = 3;  // the ratio of the two errors
  const double angle = algebra::principal_angle(covariance);
  const Vector2 worst(std::cos(angle), std::sin(angle));
  const double most = worst.dot(covariance * worst);
  const bool is_poor = most > square(around.worst_component * slowness) &&
                       most > square(lopsided) * (covariance.trace() - most);
  return around.shot_line || is_poor ? std::optional(quarter_turned(worst)) : std::nullopt;
}

void fit_across_shots(const Surroundings& around, const SlownessOptions& options,
                      const Scales& scales, Wavefront& front) {
  // A line that bends is fitted on the map, so that the unknown component cannot leak into the
  // other.
  const bool is_on_line = around.shot_line && (around.is_line_straight ||
                                               options.horizontal != HorizontalMethod::local);
  const int dimensions = is_on_line ? 1 : 2;
  const TimeSamples samples = shot_residuals(around, front.slowness, dimensions);
  const Slope local = local_slope(samples, dimensions, scales);
  const Slope slope = chosen_slope(around, options, samples, local, front.slowness);
  front.across_shots = {local.scatter, local.is_outlier};
  if (is_on_line) {
    set_from_line(around, *around.shot_line, slope.value[0], slope.covariance(0, 0), front);
  } else if (const auto line = only_component(around, local.covariance, scales.slowness)) {
    set_from_line(around, *line, slope.value.dot(*line), line->dot(slope.covariance * *line),
                  front);
  } else {
    front.slowness.head<2>() -= slope.value;
    front.horizontal_covariance = slope.covariance;
    front.along.reset();
  }
}

// Without neighbouring shots the horizontal slowness is a guess, which matters where the well
// leans. Under flat layers it is nearly that of a straight ray at the mean speed, x t / d^2.
// Anisotropy changes that by 2 delta, dip turns it, and the time may not count from the shot.
void guess_horizontal(const Surroundings& around, Wavefront& front) {
  constexpr double anisotropy_uncertainty = 0.2;
  const Vector3 unit = around.ray.normalized();
  const double cosine = std::max(std::abs(unit.dot(around.well)), 0.2);
  const double local = std::max(std::abs(front.slowness.dot(around.well)) / cosine, 1e-5);
  const double mean = std::clamp(around.rough_slowness, 0.7 * local, 2 * local);
  const Vector2 guess = mean * unit.head<2>();
  const double uncertainty = std::hypot(anisotropy_uncertainty, std::log(mean / local) / 2);
  const Vector2 lean = around.well.head<2>() / around.well.z();
  front.slowness.z() -= lean.dot(guess - front.slowness.head<2>());
  front.slowness.head<2>() = guess;
  front.horizontal_covariance = square(uncertainty) * guess * guess.transpose() +
                                square(dip_uncertainty * local) * Matrix2::Identity();
}

void fit_along_well(const Surroundings& around, const Scales& scales, Wavefront& front) {
  const Slope slope = local_slope(level_residuals(around, front.slowness), 1, scales);
  const Vector2 lean = around.well.head<2>() / around.well.z();
  front.slowness.z() += slope.value[0] / around.well.z();
  front.well_variance = slope.covariance(0, 0) / square(around.well.z());
  front.vertical_variance = front.well_variance + lean.dot(front.horizontal_covariance * lean);
  front.along_well = {slope.scatter, slope.is_outlier};
}

}  // namespace

double vertical_slowness_at_source(const Surroundings& around, const Vector3& slowness) {
  if (!around.surface_speed) {
    return slowness.z();
  }
  const double squared = 1 / square(*around.surface_speed) - slowness.head<2>().squaredNorm();
  return std::sqrt(std::max(squared, 0.0));
}

TimeSamples shot_residuals(const Surroundings& around, const Vector3& slowness, int dimensions) {
  const double excess = vertical_slowness_at_source(around, slowness) - slowness.z();
  TimeSamples samples(around.shots.size());
  std::ranges::transform(around.shots, samples.begin(), [&](const Neighbour& shot) {
    const Vector2 offset = shot.shift.head<2>();
    const double expected =
        spherical_delay(slowness, around.ray, -shot.shift) - excess * shot.shift.z();
    return TimeSample{dimensions == 1 ? Vector2(offset.dot(*around.shot_line), 0) : offset,
                      shot.delay - expected, shot.error};
  });
  return samples;
}

Wavefront fit_wavefront(const Surroundings& around, const SlownessOptions& options) {
  constexpr int most_rounds = 6;
  constexpr double settled = 0.003;
  Wavefront front{.slowness = around.rough_slowness * around.ray.normalized()};
  for (int round = 0; round < most_rounds; ++round) {
    const Vector3 before = front.slowness;
    const Scales scales{std::max(before.norm(), 1e-5), around.ray.norm()};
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
