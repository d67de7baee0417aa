#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "anisovsp/core/range.hpp"

namespace anisovsp::io {

/// A space stands for any run of spaces and tabs.
inline constexpr std::array<char, 5> table_separators{';', '\t', '|', ',', ' '};

/// One row of a table. A cell in quotes may hold separators and line ends.
struct Record {
  std::vector<std::string> cells;  ///< trimmed
  core::Index line = 0;            ///< where it starts
  bool has_open_quote = false;

  bool is_empty() const;
};

/// A place in decoded text, at the start of a line.
class RecordCursor {
 public:
  explicit RecordCursor(std::string_view text) : rest_(text) {}

  bool at_end() const { return rest_.empty(); }
  core::Index line() const { return line_; }
  std::string_view peek_line() const { return rest_.substr(0, rest_.find('\n')); }
  void skip_line();
  Record next(char separator);
  /// The next record without moving, from no more text than a header could fill.
  Record peek(char separator) const;

 private:
  void skip_blanks(char separator);
  std::string take_quoted(Record& record);
  std::string take_cell(char separator, Record& record);

  std::string_view rest_;
  core::Index line_ = 1;
};

}  // namespace anisovsp::io
