#include "first_break.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "process/cleaning/trace_levels.hpp"
#include "process/tiles.hpp"

namespace anisovsp::process {

double first_break_of(const Traces& traces, const GatherLayout& layout, Index shot, Index level,
                      const Pattern& pattern, double time, double period) {
  constexpr double periods_before = 3.5;
  constexpr double periods_after = 0.25;
  // A modelled pulse has no noise to rise from, and sets in at a few percent of its peak.
  constexpr double least_noise = 1e-4;
  const auto sample_at = [&](double when) {
    return std::clamp<Index>(std::lround((when - layout.start) / layout.interval), 0,
                             layout.samples);
  };
  const Index first = sample_at(time - periods_before * period);
  const Index count = sample_at(time + periods_after * period) - first;
  if (count < 6) {
    return survey::unmeasured;
  }
  Eigen::ArrayXd wave = Eigen::ArrayXd::Zero(count);
  for_each_trace({core::only(shot), traces.selection().forces, core::only(level)},
                 [&](Index, Index force, Index, Index component) {
                   const auto trace = as_array(traces.trace(shot, force, level, component));
                   wave += pattern.motion[component] * pattern.source[layout.forces[force]] *
                           trace.segment(first, count).cast<double>();
                 });
  const Eigen::ArrayXd energy = (wave - wave.head(count / 5).mean()).square();
  const double floor = least_noise * energy.maxCoeff();
  const double total = energy.sum();
  double before = energy[0];
  double least = HUGE_VAL;
  double onset = survey::unmeasured;
  for (Index quiet = 2; quiet + 1 < count; ++quiet) {
    before += energy[quiet - 1];
    const double loud = as_real(count - quiet);
    const double criterion = as_real(quiet) * std::log(before / as_real(quiet) + floor) +
                             loud * std::log((total - before) / loud + floor);
    if (criterion < least && before / as_real(quiet) < (total - before) / loud) {
      least = criterion;
      onset = layout.time(as_real(first + quiet) - 0.5);
    }
  }
  return onset < time ? onset : survey::unmeasured;
}

}  // namespace anisovsp::process
