#pragma once

#include <Eigen/Core>
#include <cstdint>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "anisovsp/core/range.hpp"

namespace anisovsp::split {

using core::Index;

inline constexpr double unknown = std::numeric_limits<double>::quiet_NaN();

struct Measured {
  double value = unknown;
  double sigma = unknown;  ///< one standard deviation
};

enum class Verdict : std::uint8_t {
  split,
  no_splitting,  ///< both polarizations are there, and travel at one speed
  one_wave,      ///< only one is there, so the rock may or may not split
  no_wave,
  no_data,  ///< too few levels were recorded
};

enum class Grade : std::uint8_t { good, fair, poor, none };

/// As spelled above.
std::string_view name(Verdict verdict);
std::string_view name(Grade grade);

/// What one depth window, or one receiver, shows. Speeds are in m/s, times in s, and azimuths in
/// degrees from 0 to 180.
struct Window {
  double depth = 0;   ///< of the centre
  double length = 0;  ///< 0 for one receiver
  Index levels = 0;
  Verdict verdict = Verdict::no_data;
  Grade grade = Grade::none;

  Measured fast_velocity{};
  Measured slow_velocity{};
  Measured fast_azimuth{};
  Measured slow_azimuth{};
  Measured splitting{};  ///< 100 (fast - slow) / fast
  Measured gamma{};      ///< (fast^2 - slow^2) / (2 slow^2)
  Measured delay{};      ///< single events: how far the slow wave lags
  Measured velocity{};   ///< of a wave that is alone
  /// Of a wave that is alone, or of a single event once its splitting is undone.
  double polarization = unknown;
  double coherence = unknown;  ///< the share of the energy that the answer explains
  double q = unknown;          ///< Wuestefeld's: 1 for clear splitting, -1 for a clear null
  double time = unknown;       ///< of a single event, midway between its two waves

  /// The shares of the horizontal energy that were taken out: waves that move along the well, such
  /// as P and tube waves, and waves that travel upward or at a speed which is not allowed.
  double axial_share = 0;
  double stray_share = 0;
  bool is_aliased = false;
  bool is_picked = false;  ///< by the user

  bool is_null() const { return verdict != Verdict::split; }
};

/// North and east motion in the time window of one event, a sample to a row.
struct ParticleMotion {
  Eigen::MatrixX2d recorded;
  Eigen::MatrixX2d corrected;
};

struct Profile {
  std::vector<Window> windows;  ///< from the top down
  Index shot = 0;
  double interval = 0;  ///< s, between samples

  /// One for each window, or none at all. A row is a speed or a delay, and a column an azimuth.
  /// The spectrum's are scaled to a peak of 1. Those of single events are misfits, scaled so that
  /// the 95% confidence region lies below 1.
  std::vector<Eigen::MatrixXd> panels{};
  std::vector<double> speeds{};
  std::vector<double> delays{};
  std::vector<double> azimuths{};
  /// One for each window of a single-event method.
  std::vector<ParticleMotion> motions{};
};

/// A user's reading of one window. With one speed it is a lone wave, and with none it is no wave.
struct Pick {
  std::string place;  ///< for messages
  double depth = 0;
  double fast_velocity = unknown;
  double slow_velocity = unknown;
  double fast_azimuth = unknown;
  double slow_azimuth = unknown;
};

/// Puts each pick in place of the nearest window's answer. Throws an InputError for a pick that
/// contradicts itself, lies in no window, or shares its window with another.
void apply_picks(const std::vector<Pick>& picks, std::vector<Window>& windows);

}  // namespace anisovsp::split
