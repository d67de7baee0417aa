#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "anisovsp/core/range.hpp"

namespace anisovsp::io {

/// What an import needs to know of each trace; docs/formats.md gives meanings and defaults. They
/// are worked out in this order, so a table can be looked up only by an earlier field.
enum class Field : std::uint8_t {
  trace,
  record,
  channel,
  trace_code,
  component,
  receiver,
  shot,
  force,
  elevation_scalar,
  coordinate_scalar,
  coordinate_units,
  time_scalar,
  source_east,
  source_north,
  source_elevation,
  source_depth,
  source_azimuth,
  receiver_east,
  receiver_north,
  receiver_elevation,
  receiver_depth,
  receiver_md,
  receiver_azimuth,
  start,
  static_shift,
  gain,
  weighting,
  fibre_distance,
};

enum class NumberType : std::uint8_t {
  int8,
  int16,
  int24,
  int32,
  int64,
  uint8,
  uint16,
  uint24,
  uint32,
  uint64,
  ibm32,
  float32,
  float64,
};

/// As a case file spells them, in the order of the enumerations.
const std::vector<std::string>& field_names();
const std::vector<std::string>& number_type_names();

/// 1, 2 or 3 for x, y or z and their synonyms such as H1, and -1 for "aux". Nothing for other
/// words.
std::optional<double> axis_code(std::string_view word);

struct FromHeader {
  core::Index byte = 1;              ///< counted from 1
  std::optional<NumberType> type{};  ///< by default that of the field's standard place
  /// For SEG-2, in place of `byte`: the keyword of a string, and which of its numbers, from 1.
  std::string keyword{};
  core::Index item = 1;
};

/// A value that moves on after every so many traces or files.
struct FromOrder {
  enum class Counted : std::uint8_t { traces_of_file, traces_of_survey, files };

  /// Taken in turn, over and over. One value is a constant.
  std::vector<double> values{};
  /// Without `values`: first, first + step, ..., starting again after `cycle` of them if that is
  /// set.
  double first = 1;
  double step = 1;
  core::Index cycle = 0;
  core::Index every = 1;
  Counted counted = Counted::traces_of_file;
};

struct FromTable {
  std::filesystem::path path;
  /// The row is the one that has the trace's value of this field. By default `shot` for what
  /// concerns the source, and otherwise `channel`.
  std::optional<Field> key{};
  std::string key_column{};  ///< by default the key's name
  std::string column{};      ///< by default the field's name
};

/// One line of a header map: where a field comes from, in place of its default.
struct FieldRule {
  Field field;
  std::variant<FromHeader, FromOrder, FromTable> source;
  /// Turns what is stored into metres, seconds or degrees, in place of a header's scalar and unit.
  std::optional<double> scale{};
  /// For a component or a force, the stored numbers that mean x, y and z.
  std::vector<core::Index> codes{};
  /// Adds to the default or to the rules before it, instead of replacing them.
  bool adds = false;
  std::string place{};  ///< where it was written, for messages
};

}  // namespace anisovsp::io
