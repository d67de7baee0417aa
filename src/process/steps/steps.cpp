#include <algorithm>
#include <cmath>

#include "process/tiles.hpp"
#include "stages.hpp"

namespace anisovsp::process {

// Steps read beyond the tile being written, so only that tile's bad traces are counted.
struct Pipeline::Intake {
  Range counted_levels;
  Index non_finite_traces = 0;
};

Pipeline::Pipeline(const Gathers& input)
    : intake_(std::make_shared<Intake>()), output_(input), longest_trace_(input.layout.samples) {
  output_.read = [read = input.read, intake = intake_](const TraceSelection& box) {
    Traces traces = read(box);
    intake->non_finite_traces += mask_non_finite(traces, intake->counted_levels);
    return traces;
  };
}

void Pipeline::add(const Step& step, const parallel::Communicator& ranks,
                   const core::Reporter& reporter) {
  const auto extend = [&]<typename Kind>(const Kind& chosen) {
    if constexpr (std::is_same_v<Kind, Orient>) {
      orientations_ = find_orientations(output_, ranks, reporter);
      return after(orientations_, output_);
    } else {
      return after(chosen, output_);
    }
  };
  Gathers next = std::visit(extend, step);
  output_.layout = std::move(next.layout);
  output_.read = std::move(next.read);
  longest_trace_ = std::max(longest_trace_, output_.layout.samples);
}

Cleaner Pipeline::clean(const Cleaning& options, const parallel::Communicator& ranks) {
  Cleaner cleaner(output_, options, ranks);
  output_ = cleaner.gathers();
  return cleaner;
}

ProcessingSummary Pipeline::run(const survey::TraceWriter& write,
                                const parallel::Communicator& ranks,
                                const core::Reporter& reporter) const {
  GatherLayout largest = output_.layout;
  largest.samples = longest_trace_;
  const std::vector<TraceSelection> boxes = tiles(largest);
  const auto finish = [&](Index box) {
    *intake_ = {boxes[box].receivers};
    Traces traces = output_.read(boxes[box]);
    mask_non_finite(traces, {});  // a step may overflow
    write(traces);
    return std::vector{as_real(intake_->non_finite_traces),
                       as_real(std::ranges::count(traces.mask(), 1))};
  };
  ProcessingSummary summary;
  for (const auto& counts : parallel::share_out(ranks, std::ssize(boxes), finish, reporter)) {
    summary.non_finite_traces += std::lround(counts[0]);
    summary.masked_traces += std::lround(counts[1]);
  }
  warn_of_non_finite(output_, summary.non_finite_traces, reporter);
  return summary;
}

}  // namespace anisovsp::process
