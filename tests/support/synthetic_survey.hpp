#pragma once

#include <filesystem>
#include <functional>
#include <vector>

#include "anisovsp/elastic/stiffness.hpp"
#include "anisovsp/process/picking.hpp"

namespace anisovsp::testing {

/// Shots at the surface within `radius` of the origin, each moved at random by up to `jitter`.
std::vector<survey::Point> shot_grid(double spacing, double radius, double jitter = 0);

/// Levels 15 m apart along a straight well, the middle one at `depth` below the origin.
std::vector<survey::Point> well_levels(double depth, int count,
                                       const survey::Point& direction = survey::Point::UnitZ());

/// Synthetic gathers in memory.
struct SyntheticSurvey {
  /// All zero.
  explicit SyntheticSurvey(const survey::GatherLayout& geometry);
  /// The exact seismograms of a Ricker force that peaks at 1.5 / frequency.
  SyntheticSurvey(const elastic::Stiffness& rock, double frequency,
                  const std::vector<survey::Point>& sources,
                  const std::vector<survey::Point>& receivers,
                  const std::vector<int>& forces = {0, 1, 2});

  /// Adds white noise whose standard deviation is this share of each shot's peak.
  void add_noise(double share, std::uint64_t seed);
  /// Adds `motion(receiver, time)`, as component by force, to every shot.
  void add(const std::function<elastic::Matrix3(const survey::Point&, double)>& motion);
  /// Replaces the components at one level with `matrix` times them.
  void mix_components(core::Index level, const elastic::Matrix3& matrix);

  /// They refer to this object.
  process::Gathers gathers() const;
  void write(const std::filesystem::path& path) const;

  survey::GatherLayout layout;
  survey::Traces traces;
};

/// The norm of the difference, as a share of the reference's norm.
double relative_difference(std::span<const float> values, std::span<const float> reference);

}  // namespace anisovsp::testing
