#pragma once

#include "time_depth_columns.hpp"

namespace anisovsp::io {

/// In metres and seconds, with depths counted down and times as the table has them, one-way or
/// two-way. What the table lacks is NaN.
struct TimeDepthRow {
  std::string place;
  double depth;
  double p_time;
  double s_time;
  double error;
  double measured_depth;
  double below_wellhead;
  double offset;
};

struct TimeDepthRows {
  std::vector<TimeDepthRow> rows;
  /// The depth of a row whose time is 0, which is not among the others.
  std::optional<double> depth_at_zero{};
  /// In words, with how each was settled.
  std::string length_unit{};
  std::string time_unit{};
  bool is_in_metres = true;
};

/// A unit that nobody names is taken only if the speeds allow no other.
TimeDepthRows read_time_depth_rows(const LogText& text, const TimeDepthColumns& columns,
                                   const TimeDepthFormat& format);

}  // namespace anisovsp::io
