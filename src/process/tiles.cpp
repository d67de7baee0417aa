#include "tiles.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "anisovsp/core/error.hpp"
#include "core/neighbourhood.hpp"

namespace anisovsp::process {

std::vector<TraceSelection> tiles(const GatherLayout& layout) {
  constexpr Index most_values = Index{1} << 22;
  constexpr Index most_levels = 32;
  constexpr Index most_shots = 32;
  const TraceSelection all = layout.all();
  const Index per_station = all.forces.size() * survey::component_count * layout.samples;
  const Index stations = std::max<Index>(most_values / per_station, 1);
  const Index levels = std::min({stations, most_levels, all.receivers.size()});
  const Index shots = std::min(stations / levels, most_shots);

  std::vector<TraceSelection> boxes;
  for (Index shot = 0; shot < all.shots.end; shot += shots) {
    for (Index level = 0; level < all.receivers.end; level += levels) {
      boxes.push_back({{shot, std::min(shot + shots, all.shots.end)},
                       all.forces,
                       {level, std::min(level + levels, all.receivers.end)}});
    }
  }
  return boxes;
}

void require_array(const Gathers& gathers) {
  const GatherLayout& layout = gathers.layout;
  const auto depth = [](const Point& receiver) { return receiver.z(); };
  if (layout.receivers.size() < 3 ||
      !(std::ranges::is_sorted(layout.receivers, {}, depth) ||
        std::ranges::is_sorted(layout.receivers, std::greater(), depth))) {
    throw core::InputError(
        "{}: fitting waves along the well needs three levels or more, in order of depth",
        gathers.name);
  }
}

Range levels_around(Index level, Index count, const GatherLayout& layout) {
  return core::window_around(level, count, std::ssize(layout.receivers));
}

TraceSelection widened(TraceSelection tile, Index count, const GatherLayout& layout) {
  tile.receivers = {levels_around(tile.receivers.begin, count, layout).begin,
                    levels_around(tile.receivers.end - 1, count, layout).end};
  return tile;
}

Index mask_non_finite(Traces& traces, const Range& counted_levels) {
  Index masked = 0;
  for_each_trace(traces.selection(), [&](Index shot, Index force, Index level, Index component) {
    const std::span<float> trace = traces.trace(shot, force, level, component);
    if (traces.is_recorded(shot, force, level, component)) {
      if (std::ranges::all_of(trace, [](float value) { return std::isfinite(value); })) {
        return;
      }
      traces.set_recorded(shot, force, level, component, false);
      masked += counted_levels.contains(level) ? 1 : 0;
    }
    std::ranges::fill(trace, 0.0F);
  });
  return masked;
}

void warn_of_non_finite(const Gathers& gathers, Index count, const core::Reporter& reporter) {
  if (count > 0) {
    reporter.warn(fmt::format("{}: masked {} trace{} with samples that are not finite",
                              gathers.name, count, count == 1 ? "" : "s"));
  }
}

void copy_traces(const Traces& from, const TraceSelection& box, Traces& to) {
  for_each_trace(box, [&](auto... place) {
    std::ranges::copy(from.trace(place...), to.trace(place...).begin());
    to.set_recorded(place..., from.is_recorded(place...));
  });
}

Index sample_stations(const GatherLayout& layout, Index wanted,
                      const std::function<bool(Index, Index)>& visit) {
  constexpr double golden_share = 0.618;
  const Index levels = std::ssize(layout.receivers);
  const Index stations = std::ssize(layout.sources) * levels;
  // A stride near the golden share of the stations visits them all, spread evenly at every stage.
  auto stride = static_cast<Index>(golden_share * as_real(stations));
  while (std::gcd(stride, stations) != 1) {
    ++stride;
  }
  Index found = 0;
  for (Index tried = 0, station = 0; tried < stations && found < wanted; ++tried) {
    found += visit(station / levels, station % levels) ? 1 : 0;
    station = (station + stride) % stations;
  }
  return found;
}

Vector3 ray_between(const GatherLayout& layout, Index shot, Index level) {
  return (layout.receivers[level] - layout.sources[shot]).normalized();
}

bool is_whole(const Traces& traces, Index shot, Index force, Index level) {
  return traces.is_recorded(shot, force, level, 0) && traces.is_recorded(shot, force, level, 1) &&
         traces.is_recorded(shot, force, level, 2);
}

}  // namespace anisovsp::process
