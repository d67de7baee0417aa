#include <algorithm>
#include <cmath>

#include "anisovsp/signal/interpolation.hpp"
#include "anisovsp/signal/statistics.hpp"
#include "process/arrivals/arrivals.hpp"
#include "process/tiles.hpp"
#include "stages.hpp"

// Removal of direct P by aligning, stacking and subtracting (Hardage, 2000). At level j,
//
//     output_j(t) = u_j(t) - A_j trimmed mean over k of (u_k(t - t_j + t_k) / A_k),
//
// where k runs over the levels around, and t_k and A_k are the time and the amplitude of P there.
namespace anisovsp::process {
namespace {

constexpr std::size_t fewest_in_mean = 3;

// Where direct P is at one level, in samples, and how strong.
struct Onset {
  Index whole;
  double amplitude;
  signal::Resampler to_grid;  // moves the onset onto the whole sample
  signal::Resampler from_grid;
};

using Onsets = std::vector<std::optional<Onset>>;  // by level

Onsets find_onsets(const Traces& traces, Index shot, const GatherLayout& layout,
                   const RecordMaker& make_record) {
  std::vector<std::pair<Index, Pulse>> pulses;
  Complex doubled = 0;
  const Range& levels = traces.selection().receivers;
  for (Index level = levels.begin; level < levels.end; ++level) {
    if (const auto arrival = find_first_arrival(make_record(traces, shot, level))) {
      pulses.emplace_back(level, arrival->pulse);
      doubled += std::polar(1.0, 2 * arrival->pulse.phase);
    }
  }
  Onsets onsets(levels.end);
  for (const auto& [level, pulse] : pulses) {
    const double place =
        (pulse.time_of_phase(std::arg(doubled) / 2) - layout.start) / layout.interval;
    const double fraction = place - std::round(place);
    onsets[level].emplace(Onset{std::lround(place), pulse.amplitude,
                                signal::Resampler(fraction, 1, layout.samples),
                                signal::Resampler(-fraction, 1, layout.samples)});
  }
  return onsets;
}

struct AlignedTrace {
  const Onset* onset = nullptr;  // null if the trace cannot be used
  std::vector<float> values{};
};

std::vector<float> trimmed_stack(std::span<const AlignedTrace> near, const Onset& own,
                                 Index samples, double trim) {
  std::vector<float> stack(samples);
  std::vector<double> values;
  for (Index sample = 0; sample < samples; ++sample) {
    values.clear();
    for (const auto& [onset, trace] : near) {
      const Index there = onset == nullptr ? -1 : sample - own.whole + onset->whole;
      if (there >= 0 && there < samples) {
        values.push_back(trace[there] / onset->amplitude);
      }
    }
    if (values.size() >= fewest_in_mean) {
      stack[sample] = static_cast<float>(own.amplitude * signal::trimmed_mean(values, trim));
    }
  }
  return stack;
}

struct PRemover {
  RemoveP step;
  Gathers input;
  RecordMaker make_record;

  // One component of one force of one shot.
  void subtract(const Traces& wide, const Onsets& onsets, Index shot, Index force, Index component,
                Traces& output) const {
    const Index samples = wide.samples();
    std::vector<AlignedTrace> aligned(onsets.size());
    for (Index level = 0; level < std::ssize(onsets); ++level) {
      const std::optional<Onset>& onset = onsets[level];
      if (onset && wide.is_recorded(shot, force, level, component)) {
        aligned[level] = {&*onset, std::vector<float>(samples)};
        onset->to_grid(wide.trace(shot, force, level, component), aligned[level].values);
      }
    }
    const Range& levels = output.selection().receivers;
    for (Index level = levels.begin; level < levels.end; ++level) {
      const Range range = levels_around(level, step.levels, input.layout);
      const auto near = std::span(aligned).subspan(range.begin, range.size());
      const auto unusable = std::ranges::count(near, nullptr, &AlignedTrace::onset);
      const Onset* own = aligned[level].onset;
      const bool can_remove = own != nullptr && near.size() - unusable >= fewest_in_mean;
      output.set_recorded(shot, force, level, component, can_remove);
      if (can_remove) {
        const std::span<float> trace = output.trace(shot, force, level, component);
        own->from_grid(trimmed_stack(near, *own, samples, step.trim), trace);
        std::ranges::transform(wide.trace(shot, force, level, component), trace, trace.begin(),
                               std::minus());
      }
    }
  }

  Traces operator()(const TraceSelection& box) const {
    const Traces wide = input.read(widened(box, step.levels, input.layout));
    Traces output(box, wide.samples());
    for (Index shot = box.shots.begin; shot < box.shots.end; ++shot) {
      const Onsets onsets = find_onsets(wide, shot, input.layout, make_record);
      for_each_trace({core::only(shot), box.forces, core::only(0)},
                     [&](Index, Index force, Index, Index component) {
                       subtract(wide, onsets, shot, force, component, output);
                     });
    }
    return output;
  }
};

}  // namespace

Gathers after(const RemoveP& step, const Gathers& input) {
  require_array(input);
  return {input.layout, PRemover{step, input, RecordMaker(input)}};
}

}  // namespace anisovsp::process
