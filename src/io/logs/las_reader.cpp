#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <optional>
#include <sstream>
#include <vector>

#include "anisovsp/core/error.hpp"
#include "io/tables/table_records.hpp"
#include "io/tables/text_file.hpp"
#include "las.hpp"

namespace anisovsp::io {
namespace {

// MNEMONIC.UNIT  VALUE : DESCRIPTION
struct LasEntry {
  std::string mnemonic;
  std::string unit;
  std::string value;
};

struct LasHeader {
  std::vector<std::string> curves;
  std::optional<double> null;
  bool is_wrapped = false;
};

bool is_las_remark(std::string_view line) {
  return line.empty() || line.starts_with('#');
}

std::optional<double> las_value(std::string_view word) {
  double value = 0;
  const auto [end, failure] = std::from_chars(word.data(), word.data() + word.size(), value);
  return failure == std::errc{} && end == word.data() + word.size() ? std::optional(value)
                                                                    : std::nullopt;
}

LasEntry las_entry(const std::string& place, std::string_view line) {
  const std::size_t dot = line.find('.');
  if (dot == std::string_view::npos) {
    throw core::InputError("{}: a LAS header line needs a dot after its mnemonic", place);
  }
  const std::string_view rest = line.substr(dot + 1, line.rfind(':') - dot - 1);
  const std::size_t gap = std::min(rest.find_first_of(" \t"), rest.size());
  return {lower_case(trimmed(line.substr(0, dot))), std::string(rest.substr(0, gap)),
          lower_case(trimmed(rest.substr(gap)))};
}

void take_las_entry(const std::string& place, char section, const LasEntry& entry,
                    LasHeader& header) {
  if (section == 'c') {
    const std::string name = header.curves.empty() ? "depth" : entry.mnemonic;
    const std::string unit = lower_case(entry.unit) == "f" ? "ft" : entry.unit;
    std::string cell = unit.empty() ? name : fmt::format("{} ({})", name, unit);
    std::erase(cell, '"');
    header.curves.push_back('"' + cell + '"');
  } else if (entry.mnemonic == "vers" && las_value(entry.value).value_or(0) >= 3) {
    throw core::InputError("{}: LAS 3 cannot be read; save it as LAS 2.0 or as CSV", place);
  } else if (entry.mnemonic == "wrap") {
    header.is_wrapped = entry.value == "yes";
  } else if (entry.mnemonic == "null") {
    header.null = las_value(entry.value);
  }
}

// Leaves the cursor at the first line of data.
LasHeader read_las_header(const std::string& name, RecordCursor& cursor) {
  LasHeader header;
  char section = ' ';
  for (; !cursor.at_end() && section != 'a'; cursor.skip_line()) {
    const std::string_view line = trimmed(cursor.peek_line());
    if (line.size() > 1 && line.starts_with('~')) {
      section = lower_case(line.substr(1, 1)).front();
    } else if (!is_las_remark(line) && (section == 'v' || section == 'w' || section == 'c')) {
      const std::string place = fmt::format("{}:{}", name, cursor.line());
      take_las_entry(place, section, las_entry(place, line), header);
    }
  }
  if (section != 'a' || header.curves.empty()) {
    throw core::InputError("{}: a LAS file needs a ~C section and then a ~A section", name);
  }
  return header;
}

// The values of one depth, which take several lines in a wrapped file.
std::vector<std::string> read_las_row(RecordCursor& cursor, const LasHeader& header) {
  std::vector<std::string> cells;
  do {
    std::istringstream words{std::string(cursor.peek_line())};
    for (std::string word; words >> word;) {
      std::erase(word, '"');
      cells.push_back(header.null && las_value(word) == header.null ? "" : '"' + word + '"');
    }
    cursor.skip_line();
  } while (header.is_wrapped && cells.size() < header.curves.size() && !cursor.at_end());
  return cells;
}

}  // namespace

bool looks_like_las(std::string_view text) {
  RecordCursor cursor(text);
  while (!cursor.at_end() && is_las_remark(trimmed(cursor.peek_line()))) {
    cursor.skip_line();
  }
  return lower_case(trimmed(cursor.peek_line())).starts_with("~v");
}

std::string las_as_csv(const std::string& name, std::string_view text) {
  RecordCursor cursor(text);
  const LasHeader header = read_las_header(name, cursor);
  std::string csv = fmt::format("{}", fmt::join(header.curves, ","));
  core::Index written_line = 1;
  while (!cursor.at_end()) {
    const core::Index line = cursor.line();
    if (is_las_remark(trimmed(cursor.peek_line()))) {
      cursor.skip_line();
      continue;
    }
    const std::vector<std::string> cells = read_las_row(cursor, header);
    if (cells.size() != header.curves.size()) {
      throw core::InputError("{}:{}: has {} values, where the ~C section names {} curves", name,
                             line, cells.size(), header.curves.size());
    }
    csv.append(line - written_line, '\n');
    csv += fmt::format("{}", fmt::join(cells, ","));
    written_line = line;
  }
  return csv + '\n';
}

}  // namespace anisovsp::io
