#include "trace_repair.hpp"

#include <algorithm>

#include "clipping.hpp"
#include "process/tiles.hpp"
#include "spikes.hpp"

namespace anisovsp::process {

bool is_sound(const Traces& traces, Index shot, Index force, Index level, Index component) {
  // Only what is not finite is other than zero when multiplied by it.
  return traces.is_recorded(shot, force, level, component) &&
         (as_array(traces.trace(shot, force, level, component)) * 0).sum() == 0;
}

StationRepair::StationRepair(const Gathers& gathers, const Cleaning& options)
    : options_(options),
      findings_(examine(gathers, options)),
      parabolic_background_(gathers.layout, findings_.hum, options.drift, 2),
      high_degree_background_(gathers.layout, findings_.hum, options.drift, 7) {}

StationRepair::Findings StationRepair::examine(const Gathers& gathers, const Cleaning& options) {
  constexpr Index wanted = 48;
  const GatherLayout& layout = gathers.layout;
  HumSearch search(layout);
  Findings findings;
  sample_stations(layout, wanted, [&](Index shot, Index level) {
    Traces traces = gathers.read({core::only(shot), layout.all().forces, core::only(level)});
    bool is_live = false;
    for_each_trace(traces.selection(), [&](Index, Index force, Index, Index component) {
      const std::span<float> trace = traces.trace(shot, force, level, component);
      if (!is_sound(traces, shot, force, level, component) || half_range(trace) == 0) {
        return;
      }
      is_live = true;
      const std::optional<float> scale = full_scale_of(trace);
      if (scale && std::ranges::count(findings.full_scales, *scale) == 0) {
        findings.full_scales.push_back(*scale);
      }
      if (options.hum && force == shot % std::ssize(layout.forces)) {
        search.add(trace);
      }
    });
    return is_live;
  });
  findings.hum = search.result(options.mains);
  return findings;
}

std::uint8_t StationRepair::remove_background(std::span<float> trace, double peak) {
  if (!findings_.hum && (!options_.drift || is_centred(trace, peak))) {
    return 0;
  }
  BackgroundRemover::Parts parts = parabolic_background_(trace, peak);
  // A high degree could take in part of a wave, so it is kept for a drift that a parabola has left.
  if (parts.drift && !is_centred(trace, peak)) {
    parts.hum = high_degree_background_(trace, peak).hum || parts.hum;
  }
  // Hum makes a trace rough, and so hides the smaller spikes.
  const bool had_spikes = parts.hum && options_.spikes && remove_spikes(trace);
  return static_cast<std::uint8_t>((parts.drift ? drift_mark : 0) | (parts.hum ? hum_mark : 0) |
                                   (had_spikes ? spikes_mark : 0));
}

StationRepair::Result StationRepair::operator()(Traces& traces, Index shot, Index force,
                                                Index level) {
  Result result;
  std::array<double, survey::component_count> peaks{};
  for (Index component = 0; component < survey::component_count; ++component) {
    if (!is_sound(traces, shot, force, level, component)) {
      continue;
    }
    const std::span<float> trace = traces.trace(shot, force, level, component);
    result.marks[component] = examined_mark;
    if (options_.spikes && remove_spikes(trace)) {
      result.marks[component] |= spikes_mark;
    }
    peaks[component] = half_range(trace);
  }
  for (Index component = 0; component < survey::component_count; ++component) {
    if (peaks[component] == 0) {
      continue;
    }
    const std::span<float> trace = traces.trace(shot, force, level, component);
    for (const Range& run : clipped_runs(trace, findings_.full_scales)) {
      result.clipped.push_back(run);
      result.marks[component] |= clipped_mark;
    }
    result.marks[component] |= remove_background(trace, std::ranges::max(peaks));
    if (options_.bad_channels) {
      result.loudness[component] = loudness_of(trace);
    }
  }
  return result;
}

}  // namespace anisovsp::process
