#pragma once

#include <unordered_map>

#include "trace_repair.hpp"

namespace anisovsp::process {

/// The repaired traces of the levels that were read lately. The reads of a method overlap, and each
/// level is also read for the sake of its neighbours, so this spares most of the work.
class RepairedStations {
 public:
  /// The three components of one shot, force and level.
  struct Station {
    Traces traces;
    StationRepair::Result result;
  };

  RepairedStations(const Gathers& input, const Cleaning& options);

  const std::optional<Hum>& hum() const { return repair_.hum(); }
  /// Makes all of a box ready for `at`, and may forget all others.
  void load(const TraceSelection& box);
  const Station& at(Index shot, Index force, Index level) const;

  /// The place of a station among all those of the survey, in the order of their traces.
  Index index_of(Index shot, Index force, Index level) const;

 private:
  Gathers input_;
  StationRepair repair_;
  std::unordered_map<Index, Station> stations_;
};

}  // namespace anisovsp::process
