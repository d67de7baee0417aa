#include "anisovsp/io/table.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "anisovsp/core/error.hpp"
#include "io/readers.hpp"
#include "table_header.hpp"
#include "table_numbers.hpp"
#include "text_file.hpp"

namespace anisovsp::io {
namespace {

using core::Index;

// "#N/A", "#VALUE!" and the like are broken cells, which must not pass for comments.
bool is_spreadsheet_error(std::string_view cell) {
  const bool marked = cell.ends_with('!') || cell.ends_with('?') || cell.ends_with('#');
  const bool one_word = cell.size() > 1 && cell.find(' ') == std::string_view::npos;
  return cell == "#N/A" || (cell.starts_with('#') && marked && one_word);
}

bool is_comment_or_rule(std::string_view line) {
  line = trimmed(line);
  const bool is_rule = line.find_first_not_of("-=+| \t") == std::string_view::npos;
  return is_rule || line.starts_with('#');
}

// Whether the line at the cursor holds no data.
bool is_passed_over(const RecordCursor& cursor, const TableHeader& header,
                    const std::string& name) {
  if (cursor.peek_line() == header.line) {  // joined files repeat their header
    return true;
  }
  if (!is_comment_or_rule(cursor.peek_line())) {
    return false;
  }
  const Record record = cursor.peek(header.separator);
  if (record.cells.size() != header.width || !record.cells.front().starts_with('#')) {
    return true;
  }
  const auto is_first = [](const FoundColumn& column) { return column.position == 0U; };
  if (std::ranges::none_of(header.columns, is_first) &&
      std::ranges::any_of(record.cells, looks_like_number)) {
    throw core::InputError("{}:{}: {} may be a name or begin a comment; remove the # or the line",
                           name, record.line, in_quotes(record.cells.front()));
  }
  return !is_spreadsheet_error(record.cells.front());
}

// Only cells that nobody reads may be left off the end of a row, and only empty ones added.
void require_full_row(const Record& record, const TableHeader& header, const std::string& name) {
  if (record.has_open_quote) {
    throw core::InputError("{}:{}: a quotation mark is never closed", name, record.line);
  }
  const std::size_t count = record.cells.size();
  const auto is_cut_off = [&](const FoundColumn& column) { return column.position >= count; };
  const bool too_few = header.separator == ' ' ? count < header.width
                                               : std::ranges::any_of(header.columns, is_cut_off);
  const auto surplus = std::span(record.cells).subspan(std::min(count, header.width));
  const bool too_many = !std::ranges::all_of(surplus, &std::string::empty);
  if (!too_few && !too_many) {
    return;
  }
  std::string_view advice;
  if (too_many && header.separator == ',') {
    advice = "; with decimal commas, put semicolons between the cells";
  } else if (too_few && header.separator == ' ') {
    advice = "; between spaces, write NaN for an empty cell";
  }
  throw core::InputError("{}:{}: the row has {} cells and the header has {}{}", name, record.line,
                         count, header.width, advice);
}

// The first line that holds `width` numbers shows the separator.
TableHeader header_of_matrix(const std::string& name, RecordCursor& cursor, std::size_t width) {
  for (; !cursor.at_end() && cursor.line() <= most_title_lines; cursor.skip_line()) {
    for (const char separator : table_separators) {
      std::vector<std::string> cells = cursor.peek(separator).cells;
      std::erase(cells, "");
      if (cells.size() == width && std::ranges::all_of(cells, looks_like_number)) {
        return {.separator = separator, .width = width};
      }
    }
  }
  throw core::InputError("{}: has no row of {} numbers", name, width);
}

double read_number(const NumberStyle& style, std::string_view cell, std::string_view what,
                   const std::function<std::string()>& place) {
  if (const std::optional<double> number = style.read(cell)) {
    return *number;
  }
  if (looks_like_number(cell)) {
    throw core::InputError(
        "{}: {} is {}, whose mark may be decimal or stand between thousands; add a fourth decimal "
        "or remove the mark",
        place(), what, in_quotes(cell));
  }
  throw core::InputError("{}: {} must be a number, not {}", place(), what, in_quotes(cell));
}

}  // namespace

struct Table::State {
  Source source;
  TableHeader header;
  NumberStyle style{header.separator};
  std::vector<Index> lines{};
  /// Of the wanted columns alone, end to end: a string for each would take four times the memory.
  std::string cells{};
  std::vector<std::size_t> cell_starts{0};

  void add(const Record& record) {
    lines.push_back(record.line);
    for (const FoundColumn& column : header.columns) {
      if (column.position) {
        cells += record.cells[*column.position];
        if (column.wanted.quantity != Quantity::text) {
          style.learn_from(record.cells[*column.position]);
        }
      }
      cell_starts.push_back(cells.size());
    }
  }

  const FoundColumn& column(std::string_view wanted) const {
    for (const FoundColumn& found : header.columns) {
      if (found.wanted.name == wanted) {
        return found;
      }
    }
    throw core::Error("the column '{}' was never declared", wanted);
  }

  std::string_view cell(Index row, const FoundColumn& found) const {
    const std::size_t index = row * header.columns.size() + (&found - header.columns.data());
    const std::size_t start = cell_starts.at(index);
    return std::string_view(cells).substr(start, cell_starts.at(index + 1) - start);
  }

  // Beside "time (ms)", a bare "error" is as likely to be in ms as in s.
  const FoundColumn* rival_unit(const FoundColumn& found) const {
    const auto rival = std::ranges::find_if(header.columns, [&](const FoundColumn& other) {
      return other.factor != 1 && other.wanted.quantity == found.wanted.quantity;
    });
    return found.unit.empty() && rival != header.columns.end() ? &*rival : nullptr;
  }
};

Table::Table(const std::filesystem::path& path, const std::vector<Column>& columns)
    : Table(Source(path), columns) {}

Table::Table(const std::string& name, std::string bytes, const std::vector<Column>& columns) {
  read(Source(name), decode_text(name, std::move(bytes)), columns);
}

Table::Table(const Source& source, const std::vector<Column>& columns) {
  read(source, source.text(), columns);
}

void Table::read(const Source& source, std::string_view text, const std::vector<Column>& columns) {
  const std::string name = source.name();
  RecordCursor cursor(text);
  State state{source, read_header(name, cursor, columns)};
  while (!cursor.at_end()) {
    if (is_passed_over(cursor, state.header, name)) {
      cursor.skip_line();
    } else if (const Record record = cursor.next(state.header.separator); !record.is_empty()) {
      require_full_row(record, state.header, name);
      state.add(record);
    }
  }
  if (state.lines.empty()) {
    throw core::InputError("{}: has no rows below its header", name);
  }
  state_ = std::make_shared<const State>(std::move(state));
}

Index Table::rows() const {
  return std::ssize(state_->lines);
}

bool Table::has(std::string_view column) const {
  return state_->column(column).position.has_value();
}

double Table::number_or_nan(Index row, std::string_view column) const {
  const FoundColumn& found = state_->column(column);
  std::string_view cell = state_->cell(row, found);
  if (is_missing_value(cell)) {
    return std::numeric_limits<double>::quiet_NaN();
  }
  if (const FoundColumn* rival = state_->rival_unit(found)) {
    reject(row, fmt::format("{} is in {}, and {} names no unit; give its unit in the header",
                            rival->wanted.name, rival->unit, column));
  }
  if (found.wanted.quantity == Quantity::percent && cell.ends_with('%')) {
    cell = trimmed(cell.substr(0, cell.size() - 1));
  }
  const double value =
      found.factor * read_number(state_->style, cell, column, [&] { return place(row); });
  if (!std::isfinite(value)) {
    reject(row, fmt::format("{} is too large", column));
  }
  return value;
}

double Table::number(Index row, std::string_view column) const {
  const double value = number_or_nan(row, column);
  if (std::isnan(value)) {
    reject(row, fmt::format("{} has no value", column));
  }
  return value;
}

Index Table::integer(Index row, std::string_view column) const {
  const double value = number(row, column);
  if (value != std::round(value) || std::abs(value) >= 0x1p53) {
    reject(row,
           fmt::format("{} must be a whole number, not {}", column, in_quotes(text(row, column))));
  }
  return static_cast<Index>(value);
}

std::string Table::text(Index row, std::string_view column) const {
  return std::string(state_->cell(row, state_->column(column)));
}

std::size_t Table::choice(Index row, std::string_view column,
                          const std::vector<std::string>& words) const {
  const std::string cell = text(row, column);
  const auto found = std::ranges::find(words, lower_case(cell), lower_case);
  if (found == words.end()) {
    reject(row, fmt::format("{} must be one of {}, not {}", column, fmt::join(words, ", "),
                            in_quotes(cell)));
  }
  return found - words.begin();
}

std::string Table::place(Index row) const {
  return state_->source.place(state_->lines.at(row));
}

void Table::reject(Index row, const std::string& cause) const {
  throw core::InputError("{}: {}", place(row), cause);
}

std::vector<survey::Point> read_points(const Source& source) {
  const Table table(source, {{"x", Quantity::length, true, {"northing", "north"}},
                             {"y", Quantity::length, true, {"easting", "east"}},
                             {"z", Quantity::length, true, {"depth"}}});
  std::vector<survey::Point> points(table.rows());
  for (Index row = 0; row < table.rows(); ++row) {
    points[row] = {table.number(row, "x"), table.number(row, "y"), table.number(row, "z")};
  }
  return points;
}

std::vector<survey::Point> read_points(const std::filesystem::path& path) {
  return read_points(Source(path));
}

std::vector<std::vector<double>> read_matrix(const Source& source, std::size_t width) {
  const std::string name = source.name();
  const std::string text = source.text();
  RecordCursor cursor(text);
  const TableHeader header = header_of_matrix(name, cursor, width);
  NumberStyle style(header.separator);
  std::vector<Record> records;
  while (!cursor.at_end()) {
    if (is_comment_or_rule(cursor.peek_line())) {
      cursor.skip_line();
    } else if (Record record = cursor.next(header.separator); !record.is_empty()) {
      std::erase(record.cells, "");
      if (record.cells.size() != width) {
        throw core::InputError("{}: the row has {} cells, not {}", source.place(record.line),
                               record.cells.size(), width);
      }
      std::ranges::for_each(record.cells, [&](const std::string& cell) { style.learn_from(cell); });
      records.push_back(std::move(record));
    }
  }
  std::vector<std::vector<double>> rows;
  for (const Record& record : records) {
    const auto place = [&] { return source.place(record.line); };
    std::ranges::transform(
        record.cells, rows.emplace_back(width).begin(),
        [&](const std::string& cell) { return read_number(style, cell, "a cell", place); });
  }
  return rows;
}

std::vector<std::vector<double>> read_matrix(const std::filesystem::path& path, std::size_t width) {
  return read_matrix(Source(path), width);
}

}  // namespace anisovsp::io
