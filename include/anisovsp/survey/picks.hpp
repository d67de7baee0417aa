#pragma once

#include <vector>

#include "anisovsp/survey/gathers.hpp"
#include "anisovsp/survey/observations.hpp"

namespace anisovsp::survey {

/// The arrival of one wave of one shot at one level.
struct Pick {
  Index shot = 0;   ///< into `Picks::sources`
  Index level = 0;  ///< into `Picks::receivers`
  Wave wave = Wave::p;
  double time = 0;                 ///< s
  double time_error = unmeasured;  ///< s, one standard deviation
  double frequency = unmeasured;   ///< Hz, at the pick
  Eigen::Vector3d polarization = Eigen::Vector3d::Constant(unmeasured);
  double polarization_error = unmeasured;  ///< degrees, as in an Observation
  double first_break = unmeasured;         ///< s, when the pulse sets in; `time` is on its peak
};

struct Picks {
  std::vector<Point> sources;
  std::vector<Point> receivers;
  std::vector<Pick> rows;
  /// What the user calls each shot. If empty, they count from 1.
  std::vector<Index> shot_numbers{};

  Index shot_number(Index shot) const {
    return shot_numbers.empty() ? shot + 1 : shot_numbers[shot];
  }
};

}  // namespace anisovsp::survey
