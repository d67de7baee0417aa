#pragma once

#include <optional>
#include <vector>

#include "guides.hpp"

namespace anisovsp::process {

/// One wave in one record.
struct Arrival {
  Wave wave = Wave::p;  ///< P, S1, S2, or S if it is the only one
  Pattern pattern;
  Pulse pulse;
  double misfit = 0;  ///< the unexplained energy in its window, as a share of its own
  double time_error = 0;
  double polarization_error = 0;  ///< NaN if the pattern's motion is no true polarization
};

struct TimeSpan {
  double earliest = -HUGE_VAL;
  double latest = HUGE_VAL;
};

/// What is known beforehand.
struct Search {
  /// From the source to the receiver. Without it, the first arrival is taken for P.
  std::optional<Vector3> ray{};
  double distance = 0;  ///< m along it
  /// Where given, the strongest wave in that span is taken.
  std::optional<TimeSpan> p_times{};
  std::optional<TimeSpan> s_times{};
  /// Where the neighbouring levels have P. It counts for nothing beside `p_times`.
  std::optional<Guide> guide{};
};

/// P is the guide's wave, or else the first peak of the envelope. The S waves are the strongest
/// later ones that move in other directions and rise out of P's coda. They come in order of time.
std::vector<Arrival> find_arrivals(const Record& record, const Search& search);

/// The first arrival alone.
std::optional<Arrival> find_first_arrival(const Record& record,
                                          const std::optional<Guide>& guide = {});

/// The same in a record that lacks components, so without a polarization.
std::optional<Arrival> time_first_arrival(const Record& record, const std::optional<Guide>& guide);

/// The time of a wave that the neighbours confirm, where its own motion is too confused to measure.
Arrival timed_by(const Guide& guide);

/// Whether a motion is near enough to a straight ray to be that of P.
bool moves_as_p(const Vector3& motion, const Vector3& ray);

/// Whether the record holds the whole pulse.
bool is_complete(const Pulse& pulse, const Record& record);

}  // namespace anisovsp::process
