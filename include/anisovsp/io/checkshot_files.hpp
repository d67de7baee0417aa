#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "anisovsp/survey/picks.hpp"
#include "anisovsp/survey/sonic_log.hpp"

/// The tables and logs that come with a check-shot survey.
namespace anisovsp::io {

/// The first two are vertical times; a picked one is along the ray from the source.
enum class TimeKind : std::uint8_t { one_way, two_way, picked };
enum class DepthKind : std::uint8_t { vertical, measured };
/// In the order of those.
inline const std::vector<std::string> time_kind_names{"one-way", "two-way", "picked"};
inline const std::vector<std::string> depth_kind_names{"vertical", "measured"};

/// What a time-depth table does not say for itself. Positions are in the survey's frame.
struct TimeDepthFormat {
  std::optional<TimeKind> times{};
  std::optional<DepthKind> depths{};
  /// Headers that the reader does not know, or should prefer.
  std::string time_column{};
  std::string depth_column{};
  /// For headers that name no unit.
  std::string time_unit{};
  std::string length_unit{};
  std::optional<std::filesystem::path> deviation{};
  /// Where measured depth is 0.
  std::optional<survey::Point> wellhead{};
  /// For picked times.
  std::optional<survey::Point> source{};
  /// The z from which vertical times count.
  std::optional<double> datum{};
};

struct TimeDepthTable {
  /// A receiver for each row. Vertical times have their source at the datum, above the receivers.
  survey::Picks picks;
  /// For each receiver, or empty.
  std::vector<double> measured_depths{};
  /// Of vertical times.
  std::optional<double> datum{};
  /// As given or as the table shows it; nothing if its depths count from sea level or a datum
  /// alone.
  std::optional<double> wellhead_z{};
  /// How the columns were understood, in words.
  std::string reading{};
  std::vector<std::string> warnings{};
};

/// Whether the file is a table with the positions of sources and receivers, for `read_picks`.
bool is_picks_table(const std::filesystem::path& path);

/// A contractor's table, or a LAS file. Whatever could be read in two ways is refused, with the
/// option that settles it.
TimeDepthTable read_time_depth(const std::filesystem::path& path, const TimeDepthFormat& format);

/// From LAS or a table, against the file's own depths. `p_curve` names a curve of P slowness that
/// has an unusual name. Values that no rock has count as gaps.
survey::SonicLog read_sonic_log(const std::filesystem::path& path, const std::string& p_curve = "");

}  // namespace anisovsp::io
