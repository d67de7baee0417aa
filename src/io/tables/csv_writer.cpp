#include <cmath>

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/output.hpp"
#include "anisovsp/io/table.hpp"

namespace anisovsp::io {
namespace {

bool is_one_of(char letter, std::string_view letters) {
  return letters.find(letter) != std::string_view::npos;
}

// A spreadsheet set to another separator starts a cell there too, so each such place is guarded.
std::string csv_text(std::string_view text) {
  std::string safe;
  bool may_start_cell = true;
  for (const char letter : text) {
    if (may_start_cell && is_one_of(letter, "=+-@")) {
      safe += '\'';
    }
    safe.append(letter == '"' ? 2 : 1, letter);
    may_start_cell = is_one_of(letter, ",;\t\r\n") || (may_start_cell && is_one_of(letter, " \""));
  }
  return text.find_first_of(",;\"\t\r\n") == std::string_view::npos ? safe : '"' + safe + '"';
}

std::string csv_cell(const CsvWriter::Cell& cell) {
  if (const auto* number = std::get_if<double>(&cell)) {
    return std::isfinite(*number) ? fmt::format("{}", *number) : "";
  }
  if (const auto* whole = std::get_if<core::Index>(&cell)) {
    return std::to_string(*whole);
  }
  return csv_text(std::get<std::string>(cell));
}

}  // namespace

CsvWriter::CsvWriter(const std::vector<std::string>& header) : width_(header.size()) {
  add_row(std::vector<Cell>(header.begin(), header.end()));
}

void CsvWriter::add_row(const std::vector<Cell>& cells) {
  if (cells.size() != width_) {
    throw core::Error("a row of {} cells does not fit a header of {}", cells.size(), width_);
  }
  for (const Cell& cell : cells) {
    text_ += csv_cell(cell);
    text_ += &cell == &cells.back() ? '\n' : ',';
  }
}

void CsvWriter::write(const std::filesystem::path& path) const {
  write_text(path, text_);
}

}  // namespace anisovsp::io
