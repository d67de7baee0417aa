#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "anisovsp/survey/gathers.hpp"

namespace anisovsp::io {

class Source;

/// What a column holds. Its header may name any unit of that quantity, and numbers are converted
/// to the unit given here, which is also the unit of a header that names none.
enum class Quantity : std::uint8_t {
  text,
  number,    ///< without a unit
  length,    ///< m
  time,      ///< s
  slowness,  ///< s/km
  speed,     ///< m/s
  density,   ///< kg/m^3
  angle,     ///< degrees
  percent,
};

/// A column that a reader wants. Letter case, spaces and punctuation in a header do not matter.
struct Column {
  std::string name;
  Quantity quantity = Quantity::number;
  bool required = true;
  /// Other headers that mean the same. The name itself wins over them.
  std::vector<std::string> aliases{};
  /// Stands in for the unit of a header that names none.
  std::string usual_unit{};
  /// Whether several headers may give it, each in another unit. The first is then read.
  bool may_repeat = false;
};

/// A table as people save them: in any usual encoding, with any usual separator and decimal mark,
/// a title above the header, and empty rows. Columns that nobody asked for are passed over. Every
/// failure is an InputError that reads "file:line: cause".
///
///     const Table table(path, {{"depth", Quantity::length}, {"error", Quantity::time, false}});
///     for (Index row = 0; row < table.rows(); ++row) { table.number(row, "depth"); }
class Table {
 public:
  /// Refuses a table that lacks a required column or has no rows.
  Table(const std::filesystem::path& path, const std::vector<Column>& columns);
  /// The same for a file's bytes, with the name that messages should give it.
  Table(const std::string& name, std::string bytes, const std::vector<Column>& columns);
  /// For the library's own use, on a file or on columns in memory.
  Table(const Source& source, const std::vector<Column>& columns);

  core::Index rows() const;
  bool has(std::string_view column) const;

  /// Finite. Refuses an empty cell.
  double number(core::Index row, std::string_view column) const;
  /// NaN for an empty cell, for one that says NaN or N/A, and for an absent column.
  double number_or_nan(core::Index row, std::string_view column) const;
  core::Index integer(core::Index row, std::string_view column) const;
  /// Trimmed; empty for an absent column.
  std::string text(core::Index row, std::string_view column) const;
  /// Which of `words` the cell is, whatever its letter case.
  std::size_t choice(core::Index row, std::string_view column,
                     const std::vector<std::string>& words) const;

  /// "file:line"
  std::string place(core::Index row) const;
  [[noreturn]] void reject(core::Index row, const std::string& cause) const;

 private:
  struct State;
  void read(const Source& source, std::string_view text, const std::vector<Column>& columns);

  std::shared_ptr<const State> state_;
};

/// The positions in a table with the columns x, y and z, or northing, easting and depth.
std::vector<survey::Point> read_points(const std::filesystem::path& path);

/// The rows of a table that has `width` numbers to a row and needs no header.
std::vector<std::vector<double>> read_matrix(const std::filesystem::path& path, std::size_t width);

/// Builds CSV in which text stays text: what a spreadsheet would run as a formula gets a leading
/// apostrophe. Numbers keep every digit, and NaN is an empty cell.
class CsvWriter {
 public:
  using Cell = std::variant<double, core::Index, std::string>;

  explicit CsvWriter(const std::vector<std::string>& header);

  void add_row(const std::vector<Cell>& cells);
  const std::string& text() const { return text_; }
  /// From the calling rank. A failure leaves any earlier file whole.
  void write(const std::filesystem::path& path) const;

 private:
  std::size_t width_;
  std::string text_;
};

}  // namespace anisovsp::io
