#pragma once

#include "anisovsp/io/checkshot_files.hpp"
#include "log_text.hpp"

/// Choosing the columns of a time-depth table by their headers.
namespace anisovsp::io {

/// What the depths are, in the order of preference.
enum class DepthOrigin : std::uint8_t {
  datum,      ///< vertical, and z as they stand
  sea_level,  ///< vertical, with either sign
  wellhead,   ///< vertical
  along_well,
};

/// A column whose `position` is empty is not in the table. Units are as written.
struct TimeDepthColumns {
  FoundColumn depth{};
  DepthOrigin origin = DepthOrigin::datum;
  FoundColumn p_time{};
  FoundColumn s_time{};
  TimeKind kind = TimeKind::one_way;
  /// These two are read beside a depth of another origin.
  FoundColumn measured_depth{};
  FoundColumn below_wellhead{};
  FoundColumn error{};
  FoundColumn offset{};
};

TimeDepthColumns choose_columns(const LogText& text, const TimeDepthFormat& format);

}  // namespace anisovsp::io
