#include "table_records.hpp"

#include <algorithm>

#include "text_file.hpp"

namespace anisovsp::io {

bool Record::is_empty() const {
  return std::ranges::all_of(cells, &std::string::empty);
}

void RecordCursor::skip_line() {
  rest_.remove_prefix(std::min(peek_line().size() + 1, rest_.size()));
  ++line_;
}

void RecordCursor::skip_blanks(char separator) {
  while (rest_.starts_with(' ') || (separator != '\t' && rest_.starts_with('\t'))) {
    rest_.remove_prefix(1);
  }
}

std::string RecordCursor::take_quoted(Record& record) {
  std::string cell;
  while (rest_.starts_with('"')) {
    const std::size_t close = rest_.find('"', 1);
    if (close == std::string_view::npos) {
      record.has_open_quote = true;
      break;
    }
    cell += rest_.substr(1, close - 1);
    rest_.remove_prefix(close + 1);
    if (rest_.starts_with('"')) {
      cell += '"';
    }
  }
  line_ += std::ranges::count(cell, '\n');
  return cell;
}

std::string RecordCursor::take_cell(char separator, Record& record) {
  std::string cell = take_quoted(record);
  const auto ends_cell = [separator](char letter) {
    return letter == separator || letter == '\n' || (separator == ' ' && letter == '\t');
  };
  const std::size_t length = std::ranges::find_if(rest_, ends_cell) - rest_.begin();
  cell += rest_.substr(0, length);
  rest_.remove_prefix(length);
  return std::string(trimmed(cell));
}

Record RecordCursor::next(char separator) {
  constexpr std::size_t most_cells = 20000;  // more than a spreadsheet has columns
  Record record{.cells = {}, .line = line_};
  const auto at_line_end = [this] { return rest_.empty() || rest_.starts_with('\n'); };
  while (record.cells.size() < most_cells) {
    skip_blanks(separator);
    if (separator == ' ' && at_line_end()) {
      break;
    }
    record.cells.push_back(take_cell(separator, record));
    if (at_line_end()) {
      break;
    }
    rest_.remove_prefix(1);
  }
  skip_line();
  return record;
}

Record RecordCursor::peek(char separator) const {
  constexpr std::size_t longest_header = 1 << 14;
  RecordCursor copy = *this;
  copy.rest_ = rest_.substr(0, longest_header);
  return copy.next(separator);
}

}  // namespace anisovsp::io
