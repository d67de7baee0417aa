#pragma once

#include <optional>
#include <vector>

#include "process/statics/statics.hpp"
#include "process/types.hpp"

namespace anisovsp::process {

/// What became of one pick, as it travels between ranks.
struct SlownessRow {
  PlainVector slowness{};             ///< with a guess for what was not measured
  double error = 0;                   ///< as a share of the length
  double along = survey::unmeasured;  ///< as in an Observation
  Index levels = 0;                   ///< in its fit along the well
  bool is_kept = false;
  bool has_horizontal = false;
  bool is_weakly_supported = false;  ///< its levels are few, or fit badly
  /// Why it is not kept, or why it lacks a horizontal slowness that was asked for.
  std::optional<Reason> reason{};

  double length() const { return Vector3(slowness.data()).norm(); }
};

/// One for each pick of the level, in the table's order.
std::vector<SlownessRow> rows_of_level(const TimeField& field, const StaticCorrection& correction,
                                       Index level);

}  // namespace anisovsp::process
