#pragma once

#include <algorithm>
#include <cmath>

#include "anisovsp/core/random.hpp"
#include "anisovsp/process/slowness.hpp"
#include "anisovsp/signal/statistics.hpp"
#include "process/types.hpp"
#include "support/synthetic_survey.hpp"

namespace anisovsp::process {

// A wave whose front is an ellipsoid, so that its time and slowness have closed forms.
struct EllipticalWave {
  explicit EllipticalWave(const Vector3& speeds, const Matrix3& axes = Matrix3::Identity())
      : form(axes * speeds.cwiseAbs2().cwiseInverse().asDiagonal() * axes.transpose()) {}

  double time(const Vector3& ray) const { return std::sqrt(ray.dot(form * ray)); }
  Vector3 slowness(const Vector3& ray) const { return 1000 * form * ray / time(ray); }

  survey::Picks picks(const std::vector<Point>& sources,
                      const std::vector<Point>& receivers) const {
    survey::Picks all{sources, receivers, {}};
    for (Index shot = 0; shot < std::ssize(sources); ++shot) {
      for (Index level = 0; level < std::ssize(receivers); ++level) {
        all.rows.push_back({shot, level, Wave::p, 0.1 + time(receivers[level] - sources[shot])});
      }
    }
    return all;
  }

  Matrix3 form;
};

inline const EllipticalWave& tilted_wave() {
  static const EllipticalWave wave({3000, 2750, 2500}, elastic::rotation(40, 25, 10));
  return wave;
}

inline SlownessResult slownesses_of(const survey::Picks& picks,
                                    const SlownessOptions& options = {}) {
  return measure_slownesses(picks, options, parallel::Communicator::self());
}

// Of each row's vector, in percent.
inline std::vector<double> slowness_misses(const SlownessResult& result, const survey::Picks& picks,
                                           const EllipticalWave& wave) {
  std::vector<double> misses(result.observations.size());
  std::ranges::transform(result.observations, misses.begin(), [&](const auto& row) {
    const Point& receiver = *std::ranges::find_if(
        picks.receivers, [&](const Point& at) { return at.z() == row.depth; });
    const Vector3 exact = wave.slowness(receiver - picks.sources[row.shot - 1]);
    return 100 * (row.slowness - exact).norm() / exact.norm();
  });
  return misses;
}

inline survey::Picks with_picking_noise(survey::Picks picks, double seconds,
                                        std::uint64_t seed = 7) {
  core::Random random{seed};
  for (Pick& pick : picks.rows) {
    pick.time += seconds * random.normal();
  }
  return picks;
}

/// Shots at the surface, on a line through the origin.
inline std::vector<Point> shot_line(double spacing, int on_each_side, double azimuth = 0) {
  std::vector<Point> line;
  for (int shot = -on_each_side; shot <= on_each_side; ++shot) {
    line.emplace_back(spacing * shot * elastic::direction(90, azimuth));
    line.back().z() = 0;
  }
  return line;
}

}  // namespace anisovsp::process
