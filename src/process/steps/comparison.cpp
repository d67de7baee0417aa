#include "anisovsp/process/comparison.hpp"

#include "anisovsp/core/error.hpp"
#include "anisovsp/signal/interpolation.hpp"
#include "anisovsp/survey/trace_line.hpp"
#include "parallel/packing.hpp"
#include "trace_match.hpp"

namespace anisovsp::process {
namespace {

using core::Index;
using survey::component_count;

void require_same_places(const std::vector<survey::Point>& recorded,
                         const std::vector<survey::Point>& modelled, const std::string& name,
                         const std::string& kind) {
  constexpr double tolerance = 1;
  if (recorded.size() != modelled.size()) {
    throw core::InputError("{}: has {} {}s, where the recorded gathers have {}", name,
                           modelled.size(), kind, recorded.size());
  }
  for (std::size_t place = 0; place < recorded.size(); ++place) {
    if (const double apart = (recorded[place] - modelled[place]).norm(); apart > tolerance) {
      throw core::InputError("{}: {} {} lies {:.3g} m from the recorded one", name, kind, place + 1,
                             apart);
    }
  }
}

void require_comparable(const Gathers& recorded, const Gathers& modelled) {
  require_same_places(recorded.layout.sources, modelled.layout.sources, modelled.name, "shot");
  require_same_places(recorded.layout.receivers, modelled.layout.receivers, modelled.name,
                      "receiver");
  if (recorded.layout.forces != modelled.layout.forces ||
      recorded.layout.measurand != modelled.layout.measurand) {
    throw core::InputError("{}: its forces, or what it records, differ from those of {}",
                           modelled.name, recorded.name);
  }
  if (recorded.layout.in_tool_frame) {
    throw core::InputError(
        "{}: the components are still the tools' own; run process --orient first", recorded.name);
  }
}

// Of the recorded gathers.
core::Range shared_samples(const Gathers& recorded, const Gathers& modelled,
                           const ComparisonOptions& options) {
  const auto end_of = [](const survey::GatherLayout& layout) {
    return layout.time(static_cast<double>(layout.samples - 1));
  };
  const survey::GatherLayout& own = recorded.layout;
  const double from = std::max({options.from, own.start, modelled.layout.start});
  const double to = std::min({options.to, end_of(own), end_of(modelled.layout)});
  if (to - from < 4 * own.interval) {
    throw core::InputError("{}: shares no times with {} that can be compared", modelled.name,
                           recorded.name);
  }
  return {std::lround(std::ceil((from - own.start) / own.interval - 1e-6)),
          std::lround(std::floor((to - own.start) / own.interval + 1e-6)) + 1};
}

// Both gathers on the recorded one's samples.
class PairedGathers {
 public:
  PairedGathers(const Gathers& recorded, const Gathers& modelled, const ComparisonOptions& options)
      : recorded_(recorded),
        modelled_(modelled),
        samples_(shared_samples(recorded, modelled, options)),
        resample_((time(0) - modelled.layout.start) / modelled.layout.interval,
                  recorded.layout.interval / modelled.layout.interval, samples_.size()) {}

  Index samples() const { return samples_.size(); }
  double time(Index sample) const {
    return recorded_.layout.time(static_cast<double>(samples_.begin + sample));
  }

  // For each force and component in turn. A trace that either lacks is zero in both.
  void visit(Index shot, Index receiver,
             const std::function<void(std::span<const float>, std::span<const float>)>& use) const {
    const survey::TraceSelection box{
        core::only(shot), {0, std::ssize(recorded_.layout.forces)}, core::only(receiver)};
    const survey::Traces recorded = recorded_.read(box);
    const survey::Traces modelled = modelled_.read(box);
    const std::vector<float> silence(samples());
    std::vector<float> resampled(samples());
    for (Index panel = 0; panel < box.count(); ++panel) {
      const Index force = panel / component_count;
      const Index component = panel % component_count;
      if (recorded.mask()[panel] != 0 || modelled.mask()[panel] != 0) {
        use(silence, silence);
        continue;
      }
      resample_(modelled.trace(shot, force, receiver, component), resampled);
      use(recorded.trace(shot, force, receiver, component).subspan(samples_.begin, samples()),
          resampled);
    }
  }

 private:
  const Gathers& recorded_;
  const Gathers& modelled_;
  core::Range samples_;
  signal::Resampler resample_;
};

// The matches run by shot, receiver and panel.
void add_matches(const std::vector<TraceMatch>& matches, const survey::GatherLayout& layout,
                 survey::Results& results) {
  const Index panels = std::ssize(layout.forces) * component_count;
  const auto add_mean = [&](survey::Label label, double scale, const auto& value) {
    Eigen::ArrayXd sums = Eigen::ArrayXd::Zero(panels);
    Eigen::ArrayXd weights = sums;
    for (Index trace = 0; trace < std::ssize(matches); ++trace) {
      const TraceMatch& match = matches[trace];
      sums[trace % panels] += match.energy > 0 ? match.energy * std::invoke(value, match) : 0;
      weights[trace % panels] += match.energy;
    }
    sums *= scale / weights;
    results.add_column(std::move(label), {sums.begin(), sums.end()});
  };
  const auto add = [&](survey::Label label, double scale, double TraceMatch::* member) {
    add_mean(label, scale, member);
    std::vector<double> values(matches.size());
    std::ranges::transform(matches, values.begin(),
                           [&](const TraceMatch& match) { return scale * (match.*member); });
    label.name.insert(0, "trace_");
    results.add(std::move(label),
                {{"shot", std::ssize(layout.sources)},
                 {"receiver", std::ssize(layout.receivers)},
                 {"panel", panels}},
                std::move(values));
  };
  add({"shift", "s", "By which the modelled traces are late"}, layout.interval, &TraceMatch::shift);
  add_mean({"absolute_shift", "s", "The size of the shift"}, layout.interval,
           [](const TraceMatch& match) { return std::abs(match.shift); });
  add({"correlation", "1", "Once the shift is undone"}, 1, &TraceMatch::correlation);
  add({"unshifted_correlation", "1", "As they stand"}, 1, &TraceMatch::unshifted_correlation);
  add({"amplitude_ratio", "1", "Of the rms, modelled over recorded"}, 1,
      &TraceMatch::amplitude_ratio);
}

void add_shown_line(const PairedGathers& pairs, const survey::TraceLine& line,
                    survey::Results& results) {
  std::vector<double> positions;
  std::vector<double> recorded;
  std::vector<double> modelled;
  for (const auto& [position, shot, receiver] : line.members) {
    positions.push_back(position);
    pairs.visit(shot, receiver, [&](std::span<const float> first, std::span<const float> second) {
      recorded.insert(recorded.end(), first.begin(), first.end());
      modelled.insert(modelled.end(), second.begin(), second.end());
    });
  }
  std::vector<double> times(pairs.samples());
  for (Index sample = 0; sample < pairs.samples(); ++sample) {
    times[sample] = pairs.time(sample);
  }
  const std::vector<survey::Dimension> shape = {{"position", std::ssize(positions)},
                                                results.arrays.front().dimensions.front(),
                                                {"time", pairs.samples()}};
  results.add_coordinate({"position", "m", line.axis}, positions);
  results.add_coordinate({"time", "s", "Time"}, times);
  results.add({"recorded", "1", "One line of traces, in their own units"}, shape, recorded);
  results.add({"modelled", "1", "The same line"}, shape, modelled);
  results.notes["line"] = line.subject;
}

}  // namespace

survey::Results compare_gathers(const Gathers& recorded, const Gathers& modelled,
                                const ComparisonOptions& options,
                                const parallel::Communicator& ranks,
                                const core::Reporter& reporter) {
  require_comparable(recorded, modelled);
  const survey::GatherLayout& layout = recorded.layout;
  const PairedGathers pairs(recorded, modelled, options);
  const double max_shift =
      options.max_shift.value_or((pairs.time(pairs.samples()) - pairs.time(0)) / 20) /
      layout.interval;
  const auto match_shot = [&](Index shot) {
    std::vector<TraceMatch> matches;
    for (Index receiver = 0; receiver < std::ssize(layout.receivers); ++receiver) {
      pairs.visit(shot, receiver, [&](std::span<const float> first, std::span<const float> second) {
        matches.push_back(match_traces(first, second, max_shift));
      });
    }
    return matches;
  };
  std::vector<std::string> names;
  std::vector<double> places;
  for (const int force : layout.forces) {
    for (const char component : {'x', 'y', 'z'}) {
      places.push_back(static_cast<double>(names.size()));
      names.push_back({"xyz"[force], component});
    }
  }
  survey::Results results{"comparison"};
  results.add_coordinate({"panel", "1", "The force and then the component", names}, places);
  add_matches(
      parallel::share_rows<TraceMatch>(ranks, std::ssize(layout.sources), match_shot, reporter),
      layout, results);
  add_shown_line(pairs, survey::trace_line(layout, options.shown_receiver), results);
  return results;
}

}  // namespace anisovsp::process
