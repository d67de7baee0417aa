#include "repaired_stations.hpp"

#include <algorithm>

#include "process/tiles.hpp"

namespace anisovsp::process {

RepairedStations::RepairedStations(const Gathers& input, const Cleaning& options)
    : input_(input), repair_(input, options) {}

Index RepairedStations::index_of(Index shot, Index force, Index level) const {
  const GatherLayout& layout = input_.layout;
  return (shot * std::ssize(layout.forces) + force) * std::ssize(layout.receivers) + level;
}

void RepairedStations::load(const TraceSelection& box) {
  constexpr Index most_values = Index{1} << 22;
  const Index samples = input_.layout.samples;
  if (std::ssize(stations_) * survey::component_count * samples > most_values) {
    stations_.clear();
  }
  Range missing{box.receivers.end, box.receivers.begin};
  for_each_triple(box, [&](Index shot, Index force, Index level) {
    if (!stations_.contains(index_of(shot, force, level))) {
      missing = {std::min(missing.begin, level), std::max(missing.end, level + 1)};
    }
  });
  if (missing.size() == 0) {
    return;
  }
  const Traces raw = input_.read({box.shots, box.forces, missing});
  for_each_triple(raw.selection(), [&](Index shot, Index force, Index level) {
    if (!stations_.contains(index_of(shot, force, level))) {
      Traces traces({core::only(shot), core::only(force), core::only(level)}, samples);
      copy_traces(raw, traces.selection(), traces);
      StationRepair::Result result = repair_(traces, shot, force, level);
      stations_.emplace(index_of(shot, force, level),
                        Station{std::move(traces), std::move(result)});
    }
  });
}

const RepairedStations::Station& RepairedStations::at(Index shot, Index force, Index level) const {
  return stations_.at(index_of(shot, force, level));
}

}  // namespace anisovsp::process
