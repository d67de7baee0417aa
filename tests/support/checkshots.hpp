#pragma once

#include "anisovsp/core/random.hpp"
#include "anisovsp/survey/picks.hpp"
#include "support/synthetic_survey.hpp"

/// Synthetic check shots in flat, isotropic beds, by formulas that the product does not use.
namespace anisovsp::testing {

struct Bed {
  double top;
  double speed;  ///< m/s, at `bed_frequency`
  double q = HUGE_VAL;
};

inline constexpr double bed_frequency = 30;

struct BeddedEarth {
  std::vector<Bed> beds;  ///< the first starts at 0

  struct Ray {
    double time = 0;
    double t_star = 0;
    survey::Point slowness;  ///< s/m, at the receiver
  };

  Ray ray(const survey::Point& source, const survey::Point& receiver) const;
  double vertical_time(double depth) const;
  double interval_speed(double top, double bottom) const;
  double rms_speed(double depth) const;
  /// The same formations as beds 5 m thick, whose speeds scatter by a share.
  BeddedEarth roughened(double share, double bottom, core::Random& random) const;
};

/// Three formations with tops at 0, 450 and 800 m, whose speeds are drawn at random.
BeddedEarth three_formations(core::Random& random);

/// From 150 to 1140 m, in a well that leans east by 6 degrees.
std::vector<survey::Point> leaning_levels(double spacing);

/// The P times of every shot at every level, with Gaussian noise.
survey::Picks bedded_picks(const BeddedEarth& earth, const std::vector<survey::Point>& sources,
                           const std::vector<survey::Point>& receivers, double noise,
                           core::Random& random);

/// When the pulse of `bedded_gathers` peaks.
inline constexpr double bed_delay = 0.06;

/// The direct P wave of a Ricker pulse, with constant Q. Each level has a gain of its own, and
/// `noise` is a share of the weakest level's peak. With a gauge, it is a fibre's strain rate.
SyntheticSurvey bedded_gathers(const BeddedEarth& earth, const std::vector<survey::Point>& sources,
                               const std::vector<survey::Point>& receivers, double noise,
                               core::Random& random, double gauge = 0);

}  // namespace anisovsp::testing
