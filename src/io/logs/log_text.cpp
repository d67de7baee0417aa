#include "log_text.hpp"

#include <algorithm>
#include <limits>

#include "io/tables/text_file.hpp"
#include "las.hpp"

namespace anisovsp::io {

LogText::LogText(const std::filesystem::path& path) : name_(path.string()), text_(read_text(path)) {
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
