#include "surface_speed.hpp"

#include <fmt/format.h>

#include <Eigen/LU>
#include <algorithm>
#include <cmath>

#include "anisovsp/signal/statistics.hpp"
#include "process/robust_fit.hpp"
#include "roughness.hpp"

// Raising a source by h delays its wave by h q, where q = sqrt(1 / v^2 - p^2) is the vertical
// slowness at the source. Ground that slopes by g therefore adds g q to the horizontal slowness p.
// Bumps between neighbouring shots show q. Broad hills do not, since anisotropy bends the times in
// the same way.
namespace anisovsp::process {
namespace {

template <typename Quantity>
double median_over(const std::vector<Roughness>& sample, const Quantity& quantity) {
  std::vector<double> values(sample.size());
  std::ranges::transform(sample, values.begin(), quantity);
  return signal::quantile(values, 0.5);
}

// The slope of the plane through the shots; on a line, along it.
double ground_slope(const Surroundings& around) {
  Vector3 mean = Vector3::Zero();
  for (const Neighbour& shot : around.shots) {
    mean += shot.shift / as_real(std::ssize(around.shots));
  }
  Matrix3 spread = Matrix3::Zero();
  for (const Neighbour& shot : around.shots) {
    spread += (shot.shift - mean) * (shot.shift - mean).transpose();
  }
  Matrix2 on_map = spread.topLeftCorner<2, 2>();
  on_map.diagonal().array() += 0.01 * on_map.trace() + 1e-9;
  return (on_map.inverse() * spread.topRightCorner<2, 1>()).norm();
}

// Over the shots that give a horizontal slowness.
double rms_ground_slope(const TimeField& field, WaveKind kind) {
  constexpr Index shots = 400;
  double sum = 0;
  double count = 0;
  for (const std::vector<const Pick*>& picks : field.sample(kind, shots, 1)) {
    const Surroundings around = field.with_shots(*picks.front(), field.along_well(*picks.front()));
    if (!around.shots.empty()) {
      sum += square(ground_slope(around));
      ++count;
    }
  }
  return count > 0 ? std::sqrt(sum / count) : 0;
}

// By how much q exceeds what the field assumes.
Proportion excess_slowness(const std::vector<Roughness>& sample) {
  constexpr double least_bump = 0.3;  // m; lower ones may be errors of the surveying
  std::vector<double> bumps(sample.size());
  std::ranges::transform(sample, bumps.begin(), [](const Roughness& rough) {
    return rough.of([](const Neighbour& shot) { return -shot.shift.z(); });
  });
  return robust_spread(bumps) > least_bump ? time_per_cause(sample, bumps) : Proportion{};
}

// Returns the error that is left in q, as a share of the slowness at the receivers.
double estimate_surface_speed(TimeField& field, WaveKind kind) {
  constexpr double unknown = 1;  // the surface may well have half the speed
  constexpr double least_excess = 0.05;
  constexpr double poorest_estimate = 0.2;  // its error, as a share of the surface's slowness
  double uncertainty = unknown;
  for (int round = 0; round < 3; ++round) {
    const std::vector<Roughness> sample = sample_roughness(field, kind);
    const Proportion excess = excess_slowness(sample);
    if (!std::isfinite(excess.sigma)) {
      break;
    }
    const double deep = median_over(sample, [](const auto& at) { return at.slowness.norm(); });
    if (round == 0 && std::abs(excess.value) < std::max(3 * excess.sigma, least_excess * deep)) {
      return std::min(std::hypot(excess.value, excess.sigma) / deep, unknown);
    }
    const double surface = median_over(sample, [&](const Roughness& at) {
      return std::hypot(vertical_slowness_at_source(at.around, at.slowness) + excess.value,
                        at.slowness.head<2>().norm());
    });
    const double vertical = median_over(sample, [&](const Roughness& at) {
      return vertical_slowness_at_source(at.around, at.slowness) + excess.value;
    });
    if (vertical < 3 * excess.sigma || excess.sigma > poorest_estimate * surface) {
      break;
    }
    field.surface_speeds[kind] = 1 / surface;
    uncertainty = excess.sigma / deep;
  }
  return uncertainty;
}

}  // namespace

void estimate_surface_speeds(TimeField& field, const core::Reporter& reporter) {
  constexpr double notable = 0.01;  // an error of p, as a share of the slowness
  const auto [highest, lowest] =
      std::ranges::minmax(field.geometry().sources, {}, [](const Point& at) { return at.z(); });
  const double relief = lowest.z() - highest.z();
  if (field.options().surface_speeds || relief == 0) {
    return;
  }
  double worst = 0;
  for (const WaveKind kind : wave_kinds) {
    if (field.wants_horizontal(kind)) {
      worst = std::max(worst, estimate_surface_speed(field, kind) * rms_ground_slope(field, kind));
    }
  }
  if (worst > notable) {
    reporter.warn(fmt::format(
        "the sources' elevations differ by {:.3g} m, and the times do not show the speed of the "
        "ground there well enough; the horizontal slownesses may be off by {:.0f}% or more, which "
        "their errors leave out, so give --surface-speeds",
        relief, 100 * worst));
  }
}

}  // namespace anisovsp::process
