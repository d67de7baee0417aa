#include "anisovsp/io/imported_survey.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "anisovsp/core/units.hpp"
#include "anisovsp/signal/interpolation.hpp"
#include "survey_index.hpp"

namespace anisovsp::io {
namespace {

using core::Index;
using survey::Traces;

// One trace of a box of gathers.
struct GatherSlot {
  Index shot;
  Index force;
  Index receiver;
  Index component;

  std::span<float> in(Traces& traces) const {
    return traces.trace(shot, force, receiver, component);
  }
  bool is_recorded(const Traces& traces) const {
    return traces.is_recorded(shot, force, receiver, component);
  }
  // What is masked, or has overflowed, is left as zeros.
  void finish(Traces& traces, bool recorded) const {
    recorded = recorded && std::isfinite(peak_of(in(traces)));
    traces.set_recorded(shot, force, receiver, component, recorded);
    if (!recorded) {
      std::ranges::fill(in(traces), 0.0F);
    }
  }
};

// From in-line and cross-line to x and y. Each result needs both, unless the turn is a right angle.
void turn_to_north(Traces& traces, const GatherSlot& first, const GatherSlot& second,
                   double azimuth) {
  const auto rounded = [](double value) {
    return static_cast<float>(std::abs(value) < 1e-6 ? 0 : value);
  };
  const float cosine = rounded(std::cos(core::radians(azimuth)));
  const float sine = rounded(std::sin(core::radians(azimuth)));
  const bool had_first = first.is_recorded(traces);
  const bool had_second = second.is_recorded(traces);
  const std::span<float> along = first.in(traces);
  const std::span<float> across = second.in(traces);
  for (std::size_t sample = 0; sample < along.size(); ++sample) {
    const float north = cosine * along[sample] - sine * across[sample];
    across[sample] = sine * along[sample] + cosine * across[sample];
    along[sample] = north;
  }
  first.finish(traces, (had_first || cosine == 0) && (had_second || sine == 0));
  second.finish(traces, (had_first || sine == 0) && (had_second || cosine == 0));
}

// Central differences of fourth order, which shift no arrival. They are 1% low at 8 samples to a
// period. The ends are held level.
void differentiate_in_time(std::span<float> trace, double interval, std::vector<float>& before) {
  before.assign(trace.begin(), trace.end());
  const auto at = [&](Index sample) -> double {
    return before[std::clamp<Index>(sample, 0, std::ssize(before) - 1)];
  };
  for (Index sample = 0; sample < std::ssize(trace); ++sample) {
    const double change = 8 * (at(sample + 1) - at(sample - 1)) - (at(sample + 2) - at(sample - 2));
    trace[sample] = static_cast<float>(change / (12 * interval));
  }
}

// Calls `work` on each run of traces that share a key.
template <typename Key, typename Work>
void for_each_run(std::span<const PlacedTrace> traces, Key key, Work work) {
  while (!traces.empty()) {
    const auto differs = [&](const PlacedTrace& trace) {
      return (trace.*key)() != (traces.front().*key)();
    };
    const std::size_t count = std::ranges::find_if(traces, differs) - traces.begin();
    work(traces.first(count));
    traces = traces.subspan(count);
  }
}

}  // namespace

struct ImportedSurvey::State {
  State(const std::vector<std::filesystem::path>& paths, const ImportOptions& options,
        const core::Reporter& reporter)
      : files(paths),
        index(index_survey(files, options, reporter)),
        keeps_zeros(options.keeps_zeros) {
    std::size_t most_at_station = 1;
    for_each_run(index.traces, &PlacedTrace::station, [&](std::span<const PlacedTrace> station) {
      most_at_station = std::max(most_at_station, station.size());
    });
    files.expect_turns_among(static_cast<Index>(most_at_station));
  }

  void read_samples(const TraceFiles::Location& location, std::span<float> samples) {
    location.file.read_samples(location.trace_in_file, stored, samples);
    if (index.holds_strain) {
      differentiate_in_time(samples, index.layout.interval, strain);
    }
  }

  bool is_usable(std::span<const float> samples) {
    const float peak = peak_of(samples);
    const bool is_silent = peak == 0 && !keeps_zeros;
    counts.not_finite += std::isfinite(peak) ? 0 : 1;
    counts.all_zero += is_silent ? 1 : 0;
    return std::isfinite(peak) && !is_silent;
  }

  // Puts a trace on the gathers' time axis. Returns whether it is usable.
  bool load(const PlacedTrace& placed, std::span<float> output) {
    const TraceFiles::Location location = files.locate(placed.trace);
    const Index count = location.file.samples(location.trace_in_file);
    const double delay = (placed.start - index.layout.start) / index.layout.interval;
    const bool is_whole = std::abs(delay - std::round(delay)) < 1e-3;
    const Index shift = std::llround(delay);
    if (is_whole && shift == 0 && count == std::ssize(output)) {
      read_samples(location, output);
      return is_usable(output);
    }
    unshifted.resize(count);
    read_samples(location, unshifted);
    if (is_whole) {
      for (Index sample = 0; sample < std::ssize(output); ++sample) {
        output[sample] =
            core::Range{0, count}.contains(sample - shift) ? unshifted[sample - shift] : 0;
      }
    } else {
      signal::Resampler(-delay, 1, std::ssize(output))(unshifted, output);
    }
    return is_usable(unshifted);
  }

  // The mean of the usable repeats.
  void stack(std::span<const PlacedTrace> repeats, Traces& traces) {
    const PlacedTrace& first = repeats.front();
    const std::vector<int>& forces = index.layout.forces;
    const GatherSlot slot{first.shot, std::ranges::find(forces, first.force_axis) - forces.begin(),
                          first.receiver, first.component};
    const std::span<float> sum = slot.in(traces);
    if (repeats.size() == 1 && first.gain == 1) {
      slot.finish(traces, load(first, sum));
      return;
    }
    repeat.resize(sum.size());
    float fold = 0;
    for (const PlacedTrace& placed : repeats) {
      if (placed.gain != 0 && load(placed, repeat)) {
        std::ranges::transform(sum, repeat, sum.begin(), [&](float total, float sample) {
          return total + placed.gain * sample;
        });
        ++fold;
      }
    }
    std::ranges::transform(sum, sum.begin(),
                           [&](float total) { return total / std::max(fold, 1.0F); });
    slot.finish(traces, fold > 0);
  }

  void turn(std::span<const PlacedTrace> station, Traces& traces) const {
    const auto [shot, receiver] = station.front().station();
    const auto sensor =
        std::ranges::find_if(station, [](const PlacedTrace& trace) { return trace.component < 2; });
    if (sensor != station.end() && sensor->receiver_azimuth != 0) {
      for (Index force = 0; force < std::ssize(index.layout.forces); ++force) {
        turn_to_north(traces, {shot, force, receiver, 0}, {shot, force, receiver, 1},
                      sensor->receiver_azimuth);
      }
    }
    const PlacedTrace& first = station.front();
    if (index.has_both_horizontal_forces() && first.force_axis < 2 && first.source_azimuth != 0) {
      for (Index component = 0; component < survey::component_count; ++component) {
        turn_to_north(traces, {shot, 0, receiver, component}, {shot, 1, receiver, component},
                      first.source_azimuth);
      }
    }
  }

  std::span<const PlacedTrace> traces_of(Index shot, core::Range receivers) const {
    const auto bound = [&](Index receiver) {
      return std::ranges::lower_bound(index.traces, std::pair(shot, receiver), {},
                                      &PlacedTrace::station);
    };
    return {bound(receivers.begin), bound(receivers.end)};
  }

  TraceFiles files;
  SurveyIndex index;
  bool keeps_zeros;
  SampleCounts counts;
  // Room to work in, kept from trace to trace.
  Bytes stored;
  std::vector<float> unshifted;
  std::vector<float> repeat;
  std::vector<float> strain;
};

ImportedSurvey::ImportedSurvey(const std::vector<std::filesystem::path>& files,
                               const ImportOptions& options, const core::Reporter& reporter)
    : state_(std::make_unique<State>(files, options, reporter)) {}

ImportedSurvey::~ImportedSurvey() = default;

const survey::GatherLayout& ImportedSurvey::layout() const {
  return state_->index.layout;
}

const ImportCounts& ImportedSurvey::counts() const {
  return state_->index.counts;
}

const std::vector<std::string>& ImportedSurvey::notes() const {
  return state_->index.notes;
}

const SampleCounts& ImportedSurvey::sample_counts() const {
  return state_->counts;
}

Traces ImportedSurvey::read(core::Range shots, core::Range receivers) {
  Traces traces({shots, layout().all().forces, receivers}, layout().samples);
  std::ranges::fill(traces.mask(), 1);
  const auto read_station = [&](std::span<const PlacedTrace> station) {
    for_each_run(station, &PlacedTrace::slot,
                 [&](std::span<const PlacedTrace> repeats) { state_->stack(repeats, traces); });
    state_->turn(station, traces);
  };
  for (Index shot = shots.begin; shot < shots.end; ++shot) {
    for_each_run(state_->traces_of(shot, receivers), &PlacedTrace::station, read_station);
  }
  state_->counts.masked += std::ranges::count(traces.mask(), 1);
  return traces;
}

}  // namespace anisovsp::io
