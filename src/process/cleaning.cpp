#include "anisovsp/process/cleaning.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <unordered_map>

#include "polarity.hpp"
#include "tiles.hpp"
#include "trace_repair.hpp"

namespace anisovsp::process {
namespace {

using survey::ClippedSpan;
using ClippedSpans = std::set<ClippedSpan>;

std::vector<ClippedSpan> spans_at(const ClippedSpans& spans, Index shot, Index level) {
  return {spans.lower_bound({shot, level, -HUGE_VAL}),
          spans.lower_bound({shot, level + 1, -HUGE_VAL})};
}

Traces part_of(const Traces& whole, const TraceSelection& box) {
  Traces part(box, whole.samples());
  for_each_trace(box, [&](auto... place) {
    std::ranges::copy(whole.trace(place...), part.trace(place...).begin());
    part.set_recorded(place..., whole.is_recorded(place...));
  });
  return part;
}

// Ranks may have read the same traces, so their marks are joined and not added.
void join_marks(std::vector<std::uint8_t>& marks, const parallel::Communicator& ranks) {
  constexpr std::size_t most_at_once = std::size_t{1} << 24;
  for (std::size_t first = 0; first < marks.size(); first += most_at_once) {
    const auto count = static_cast<int>(std::min(most_at_once, marks.size() - first));
    MPI_Allreduce(MPI_IN_PLACE, &marks[first], count, MPI_UINT8_T, MPI_BOR, ranks.handle());
  }
}

std::vector<ClippedSpan> joined_spans(const ClippedSpans& own,
                                      const parallel::Communicator& ranks) {
  std::vector<double> flat;
  for (const auto& [shot, level, from, to] : own) {
    flat.insert(flat.end(), {as_real(shot), as_real(level), from, to});
  }
  ClippedSpans all;
  for (const std::vector<double>& theirs : ranks.all_gather(flat)) {
    for (std::size_t first = 0; first < theirs.size(); first += 4) {
      all.insert({std::lround(theirs[first]), std::lround(theirs[first + 1]), theirs[first + 2],
                  theirs[first + 3]});
    }
  }
  return {all.begin(), all.end()};
}

}  // namespace

class Cleaner::Reader {
 public:
  Reader(const Gathers& input, const Cleaning& options)
      : input_(input), options_(options), repair_(input, options) {
    forget();
  }

  Traces read(const TraceSelection& box) {
    constexpr std::size_t most_remembered = 1 << 16;
    if (loudness_.size() > most_remembered) {
      loudness_.clear();
    }
    Traces traces = repaired({box.shots, box.forces, box.receivers}, true);
    if (options_.bad_channels) {
      mask_bad_channels(traces);
    }
    for (const auto& [level, component] : reversed_) {
      if (box.receivers.contains(level)) {
        for_each_trace({box.shots, box.forces, core::only(level), core::only(component)},
                       [&](auto... place) { as_array(traces.trace(place...)) *= -1; });
      }
    }
    if (box.components != traces.selection().components) {
      return part_of(traces, box);
    }
    return traces;
  }

  void reverse(std::vector<Channel> channels) { reversed_ = std::move(channels); }

  /// Starts the account of what was done anew.
  void forget() {
    marks_.assign(input_.layout.all().count(), 0);
    clipped_.clear();
  }

  std::vector<ClippedSpan> clipped(Index shot, Index level) const {
    return spans_at(clipped_, shot, level);
  }

  CleaningSummary summary(const parallel::Communicator& ranks) {
    join_marks(marks_, ranks);
    const auto marked = [&](Mark mark) {
      return std::ranges::count_if(marks_, [&](std::uint8_t marks) { return (marks & mark) != 0; });
    };
    CleaningSummary done{.examined = marked(examined_mark),
                         .with_spikes = marked(spikes_mark),
                         .with_drift = marked(drift_mark),
                         .with_hum = marked(hum_mark),
                         .dead = marked(dead_mark),
                         .noisy = marked(noisy_mark),
                         .clipped = marked(clipped_mark),
                         .reversed = reversed_,
                         .clipped_spans = joined_spans(clipped_, ranks)};
    if (const std::optional<Hum>& hum = repair_.hum(); hum && done.with_hum > 0) {
      done.mains = hum->mains;
    }
    return done;
  }

 private:
  static constexpr Index levels_compared = 5;

  Index key(Index shot, Index force, Index level) const {
    const GatherLayout& layout = input_.layout;
    return (shot * std::ssize(layout.forces) + force) * std::ssize(layout.receivers) + level;
  }

  std::uint8_t& marks_of(Index shot, Index force, Index level, Index component) {
    return marks_[survey::component_count * key(shot, force, level) + component];
  }

  // Calls `visit(shot, force, level)`.
  template <typename Visit>
  static void for_each_triple(const TraceSelection& box, const Visit& visit) {
    for_each_trace({box.shots, box.forces, box.receivers, core::only(0)},
                   [&](Index shot, Index force, Index level, Index) { visit(shot, force, level); });
  }

  Traces repaired(const TraceSelection& box, bool is_counted) {
    Traces traces = input_.read(box);
    for_each_triple(box, [&](Index shot, Index force, Index level) {
      const StationRepair::Result result = repair_(traces, shot, force, level);
      loudness_[key(shot, force, level)] = result.loudness;
      if (is_counted) {
        note(result, shot, force, level);
      }
    });
    return traces;
  }

  void note(const StationRepair::Result& result, Index shot, Index force, Index level) {
    std::ranges::copy(result.marks, &marks_of(shot, force, level, 0));
    for (const Range& run : result.clipped) {
      clipped_.insert({shot, level, input_.layout.time(as_real(run.begin)),
                       input_.layout.time(as_real(run.end - 1))});
    }
    if (input_.clipped) {
      const std::vector<ClippedSpan> earlier = input_.clipped(shot, level);
      clipped_.insert(earlier.begin(), earlier.end());
    }
  }

  void learn_loudness_around(const TraceSelection& box) {
    const Range wide = widened(box, levels_compared, input_.layout).receivers;
    for (const Range rim :
         {Range{wide.begin, box.receivers.begin}, Range{box.receivers.end, wide.end}}) {
      bool is_known = true;
      for_each_triple({box.shots, box.forces, rim}, [&](auto... place) {
        is_known = is_known && loudness_.contains(key(place...));
      });
      if (!is_known) {
        repaired({box.shots, box.forces, rim}, false);
      }
    }
  }

  void mask_bad_channels(Traces& traces) {
    const GatherLayout& layout = input_.layout;
    learn_loudness_around(traces.selection());
    std::vector<StationLoudness> neighbours;
    for_each_triple(traces.selection(), [&](Index shot, Index force, Index level) {
      neighbours.clear();
      const Range near = levels_around(level, levels_compared, layout);
      for (Index other = near.begin; other < near.end; ++other) {
        if (other != level) {
          neighbours.push_back(loudness_.at(key(shot, force, other)));
        }
      }
      const StationLoudness& own = loudness_.at(key(shot, force, level));
      for (Index component = 0; component < survey::component_count; ++component) {
        std::uint8_t& marks = marks_of(shot, force, level, component);
        const bool is_flat = own[component].peak == 0;
        const bool is_bad = is_flat ? is_dead(own, component, layout.forces[force],
                                              ray_between(layout, shot, level))
                                    : is_noisy(own, neighbours, component);
        if (marks != 0 && is_bad) {
          marks = examined_mark | (is_flat ? dead_mark : noisy_mark);
          traces.set_recorded(shot, force, level, component, false);
          std::ranges::fill(traces.trace(shot, force, level, component), 0.0F);
        }
      }
    });
  }

  Gathers input_;
  Cleaning options_;
  StationRepair repair_;
  std::vector<Channel> reversed_;
  std::unordered_map<Index, StationLoudness> loudness_;  // of what was read lately
  std::vector<std::uint8_t> marks_;                      // by trace
  ClippedSpans clipped_;
};

Cleaner::Cleaner(const Gathers& input, const Cleaning& options, const parallel::Communicator& ranks)
    : reader_(std::make_shared<Reader>(input, options)),
      output_{
          input.layout, [reader = reader_](const TraceSelection& box) { return reader->read(box); },
          input.name,
          [reader = reader_](Index shot, Index level) { return reader->clipped(shot, level); }} {
  if (options.polarity) {
    reader_->reverse(find_reversed_channels(output_, ranks));
    reader_->forget();
  }
}

CleaningSummary Cleaner::summary(const parallel::Communicator& ranks) const {
  return reader_->summary(ranks);
}

Gathers with_clipping(Gathers gathers, const std::vector<ClippedSpan>& spans) {
  const auto known = std::make_shared<const ClippedSpans>(spans.begin(), spans.end());
  gathers.clipped = [known](Index shot, Index level) { return spans_at(*known, shot, level); };
  return gathers;
}

}  // namespace anisovsp::process
