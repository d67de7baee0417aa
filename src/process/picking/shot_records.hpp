#pragma once

#include <optional>
#include <vector>

#include "process/arrivals/guides.hpp"

namespace anisovsp::process {

/// One shot at the levels of a box of traces, with the first wave followed across them.
class ShotRecords {
 public:
  ShotRecords(const RecordMaker& make_record, const GatherLayout& layout, const Traces& traces,
              Index shot);

  /// From the forces that have all three components, or else from whatever channels are live.
  const Record& operator[](Index level) const { return records_[level - levels_.begin]; }
  /// With silence in place of those that are not whole.
  std::vector<Record> whole_at(const Range& levels) const;
  /// Whether the record has true polarizations.
  bool is_whole(Index level) const { return is_whole_[level - levels_.begin]; }
  const std::optional<Guide>& guide(Index level) const { return guides_[level - levels_.begin]; }

  /// Drops the guides where most of the levels around move across their rays: that wave is not P.
  void keep_guides_of_p(const GatherLayout& layout, Index shot);

 private:
  Range levels_;
  std::vector<Record> records_;
  std::vector<bool> is_whole_;
  std::vector<std::optional<Guide>> guides_;
};

}  // namespace anisovsp::process
