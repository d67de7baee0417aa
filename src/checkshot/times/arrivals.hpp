#pragma once

#include <span>
#include <string>

#include "anisovsp/checkshot/analysis.hpp"
#include "checkshot/types.hpp"

namespace anisovsp::checkshot {

/// The receivers, merged by depth, from the top down.
struct Levels {
  explicit Levels(const std::vector<survey::Point>& receivers);

  std::vector<double> depths;
  std::vector<Index> of_receiver;
};

/// One direct wave.
struct Arrival {
  survey::Pick pick;
  Index level;
  double source_depth;
  double depth;
  double offset;
  double time;   ///< since the shot
  double error;  ///< NaN if it is not known

  double distance() const { return std::hypot(offset, depth - source_depth); }
  /// As if the ray were straight.
  double vertical_time() const { return time * (depth - source_depth) / distance(); }
};

/// From the top down.
using Arrivals = std::vector<Arrival>;

Index count_levels(const Arrivals& arrivals);
/// The depths of the shallowest and the deepest.
Interval depth_range(const Arrivals& arrivals);
double median_source_depth(const Arrivals& arrivals);
/// The shallowest quarter, whose pulses loss has changed least.
std::span<const Arrival> shallow_part(const Arrivals& arrivals);

/// The picks of P, or of the commonest kind of S, from the shots that each level uses. Their times
/// are still those of the picks.
Arrivals choose_arrivals(const survey::Picks& picks, const Levels& levels, bool of_p,
                         const Options& options);

/// The time, in the picks, of a wave that has travelled no distance.
struct TimeZero {
  Estimate delay;
  std::string origin;  ///< in words
  /// Whether first breaks were used, although the pulse looks as if it had zero phase.
  bool is_doubtful = false;
};

TimeZero time_zero(const Arrivals& arrivals, const Options& options, bool has_gathers);

}  // namespace anisovsp::checkshot
