#include "shot_records.hpp"

#include <algorithm>

#include "core/neighbourhood.hpp"
#include "process/arrivals/arrivals.hpp"
#include "process/tiles.hpp"

namespace anisovsp::process {

ShotRecords::ShotRecords(const RecordMaker& make_record, const GatherLayout& layout,
                         const Traces& traces, Index shot)
    : levels_(traces.selection().receivers) {
  records_.reserve(levels_.size());
  for (Index level = levels_.begin; level < levels_.end; ++level) {
    records_.push_back(make_record(traces, shot, level));
    is_whole_.push_back(records_.back().forces > 0);
    if (!is_whole_.back()) {
      records_.back() = make_record.from_any_channels(traces, shot, level);
    }
  }
  guides_ = guide_first_wave({records_,
                              std::span(layout.receivers).subspan(levels_.begin, levels_.size()),
                              layout.sources[shot], layout.gauge});
}

std::vector<Record> ShotRecords::whole_at(const Range& levels) const {
  std::vector<Record> whole;
  for (Index level = levels.begin; level < levels.end; ++level) {
    Record& record = whole.emplace_back((*this)[level]);
    if (!is_whole(level)) {
      std::ranges::fill(record.samples, Motion{});
      record.forces = 0;
    }
  }
  return whole;
}

void ShotRecords::keep_guides_of_p(const GatherLayout& layout, Index shot) {
  constexpr Index reach = 4;
  std::vector<int> votes(guides_.size());
  for (Index place = 0; place < std::ssize(votes); ++place) {
    const std::optional<Guide>& found = guides_[place];
    if (found && found->status != Guide::Status::missing && is_whole_[place]) {
      const Vector3 ray = ray_between(layout, shot, levels_.begin + place);
      votes[place] = moves_as_p(found->pattern.motion, ray) ? 1 : -1;
    }
  }
  for (Index place = 0; place < std::ssize(votes); ++place) {
    const Range range = core::within_reach(place, reach, std::ssize(votes));
    const auto near = std::span(votes).subspan(range.begin, range.size());
    if (std::ranges::count(near, -1) > std::ranges::count(near, 1)) {
      guides_[place].reset();
    }
  }
}

}  // namespace anisovsp::process
