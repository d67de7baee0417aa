#include "log_text.hpp"

#include <algorithm>
#include <limits>

#include "io/readers.hpp"
#include "las.hpp"

namespace anisovsp::io {

LogText::LogText(const Source& source)
    : source_(source), name_(source.name()), text_(source.text()) {
  if (looks_like_las(text_)) {
    text_ = las_as_csv(name_, text_);
  }
}

std::vector<FoundColumn> LogText::find(std::vector<Column> columns) const {
  for (Column& column : columns) {  // a column that is not chosen may have any unit
    column.quantity = Quantity::text;
    column.required = false;
  }
  RecordCursor cursor(text_);
  return read_header(name_, cursor, columns).columns;
}

Table LogText::table(const std::vector<Column>& columns) const {
  return source_.is_file() ? Table(name_, text_, columns) : Table(source_, columns);
}

Table read_log(const Source& source, const std::vector<Column>& columns) {
  return LogText(source).table(columns);
}

Table read_log(const std::filesystem::path& path, const std::vector<Column>& columns) {
  return read_log(Source(path), columns);
}

double logged_number(const Table& table, core::Index row, std::string_view column) {
  std::string cell = table.text(row, column);
  std::ranges::replace(cell, ',', '.');
  if (cell.find('.') != std::string::npos) {
    cell.erase(cell.find_last_not_of('0') + 1);
    cell.erase(cell.find_last_not_of('.') + 1);
  }
  const bool is_null = cell == "-999.25" || cell == "-999" || cell == "-9999" || cell == "-999.99";
  return is_null ? std::numeric_limits<double>::quiet_NaN() : table.number_or_nan(row, column);
}

}  // namespace anisovsp::io
