#pragma once

#include <optional>
#include <span>
#include <vector>

#include "detection.hpp"

/// Following the first wave along the array by dynamic programming (Bellman, 1957). A chain has at
/// most one peak at each level, and its score is
///
///     sum over peaks of (-ln P - ln(choices) - cost),
///
/// where P is the chance that noise gives the peak, and `choices` counts the places that the step
/// to it could have reached.
namespace anisovsp::process {

/// One shot at a run of neighbouring levels. The records have the same times.
struct ShotArray {
  std::span<const Record> records;
  std::span<const Point> receivers;
  Point source;
  double gauge = 0;  ///< m, over which a fibre's channels share their noise

  Index size() const { return std::ssize(records); }
  /// The `count` levels around one, moved inwards at the ends.
  Range around(Index level, Index count) const;
};

/// By level, the place of a wave in its record, if it shows there.
using Track = std::vector<std::optional<double>>;

/// The peaks of the earliest wave that can be followed from level to level. Many faint peaks in
/// line count for more than a few loud ones.
Track track_first_wave(const ShotArray& array, std::span<const Detection> detections);

/// Where the levels around put a wave at one level, in samples.
struct Trend {
  double place = 0;
  double tolerance = 0;  ///< how far from it the same wave may be
  double slowness = 0;   ///< s/m, its size along the well
};

std::optional<Trend> trend_at(const ShotArray& array, const Track& track, Index level);

}  // namespace anisovsp::process
