#pragma once

#include <Eigen/Core>
#include <cstdint>
#include <limits>
#include <string>
#include <vector>

#include "anisovsp/core/range.hpp"

namespace anisovsp::survey {

/// Stands for a quantity that was not measured. Test for it with `std::isnan`.
inline constexpr double unmeasured = std::numeric_limits<double>::quiet_NaN();

/// S1 is the faster S wave. An S label decides only where there is no polarization.
enum class Wave : std::uint8_t { p, s1, s2, sv, sh, s };

/// In the order of `Wave`.
inline const std::vector<std::string> wave_names{"P", "S1", "S2", "SV", "SH", "S"};

/// One wave of one shot at one level.
struct Observation {
  double depth = 0;  ///< m
  core::Index shot = 0;
  Wave wave = Wave::p;
  /// s/km, pointing the way the wave travels.
  Eigen::Vector3d slowness = Eigen::Vector3d::Constant(unmeasured);
  /// Of unit length; its sign means nothing.
  Eigen::Vector3d polarization = Eigen::Vector3d::Constant(unmeasured);
  /// Standard deviation of each component, in percent of the vector's length.
  double slowness_error = unmeasured;
  /// Standard deviation of the tilt in each of two perpendicular directions, in degrees.
  double polarization_error = unmeasured;
  /// Degrees. Where the shots lie on a line or a ring, the azimuth of the only horizontal component
  /// of the slowness that was measured.
  double along = unmeasured;
};

using Observations = std::vector<Observation>;

}  // namespace anisovsp::survey
