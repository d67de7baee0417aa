#include "anisovsp/process/cleaning.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "parallel/packing.hpp"
#include "polarity.hpp"
#include "process/tiles.hpp"
#include "repaired_stations.hpp"

namespace anisovsp::process {
namespace {

using survey::ClippedSpan;
using ClippedSpans = std::set<ClippedSpan>;

std::vector<ClippedSpan> spans_at(const ClippedSpans& spans, Index shot, Index level) {
  return {spans.lower_bound({shot, level, -HUGE_VAL}),
          spans.lower_bound({shot, level + 1, -HUGE_VAL})};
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
  const auto gathered = parallel::gather_rows<ClippedSpan>(ranks, {own.begin(), own.end()});
  const ClippedSpans all(gathered.begin(), gathered.end());
  return {all.begin(), all.end()};
}

}  // namespace

class Cleaner::Reader {
 public:
  Reader(const Gathers& input, const Cleaning& options)
      : input_(input), options_(options), stations_(input, options) {
    forget();
  }

  Traces read(const TraceSelection& box) {
    stations_.load(options_.bad_channels ? widened(box, levels_compared, input_.layout) : box);
    Traces traces(box, input_.layout.samples);
    for_each_triple(box, [&](Index shot, Index force, Index level) {
      const auto& [repaired, result] = stations_.at(shot, force, level);
      copy_traces(repaired,
                  {core::only(shot), core::only(force), core::only(level), box.components}, traces);
      note(result, shot, force, level);
      if (options_.bad_channels) {
        mask_bad_channels(traces, shot, force, level);
      }
    });
    for (const auto& [level, component] : reversed_) {
      if (box.receivers.contains(level) && box.components.contains(component)) {
        for_each_trace({box.shots, box.forces, core::only(level), core::only(component)},
                       [&](auto... place) { as_array(traces.trace(place...)) *= -1; });
      }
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
    if (const std::optional<Hum>& hum = stations_.hum(); hum && done.with_hum > 0) {
      done.mains = hum->mains;
    }
    return done;
  }

 private:
  static constexpr Index levels_compared = 5;

  std::uint8_t& marks_of(Index shot, Index force, Index level, Index component) {
    return marks_[survey::component_count * stations_.index_of(shot, force, level) + component];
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

  void mask_bad_channels(Traces& traces, Index shot, Index force, Index level) {
    const GatherLayout& layout = input_.layout;
    std::vector<StationLoudness> neighbours;
    const Range near = levels_around(level, levels_compared, layout);
    for (Index other = near.begin; other < near.end; ++other) {
      if (other != level) {
        neighbours.push_back(stations_.at(shot, force, other).result.loudness);
      }
    }
    const StationLoudness& own = stations_.at(shot, force, level).result.loudness;
    const Vector3 ray = ray_between(layout, shot, level);
    for (Index component = 0; component < survey::component_count; ++component) {
      std::uint8_t& marks = marks_of(shot, force, level, component);
      const bool is_flat = own[component].peak == 0;
      const bool is_bad = is_flat ? is_dead(own, component, layout.forces[force], ray)
                                  : is_noisy(own, neighbours, component);
      if (marks == 0 || !is_bad) {
        continue;
      }
      marks = examined_mark | (is_flat ? dead_mark : noisy_mark);
      if (traces.selection().components.contains(component)) {
        traces.set_recorded(shot, force, level, component, false);
        std::ranges::fill(traces.trace(shot, force, level, component), 0.0F);
      }
    }
  }

  Gathers input_;
  Cleaning options_;
  RepairedStations stations_;
  std::vector<Channel> reversed_;
  std::vector<std::uint8_t> marks_;  // by trace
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
