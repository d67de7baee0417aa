#include "table_header.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/option.hpp"
#include "anisovsp/core/units.hpp"
#include "io/logs/length_unit.hpp"
#include "table_numbers.hpp"
#include "text_file.hpp"

namespace anisovsp::io {
namespace {

struct UnitSpellings {
  Quantity quantity;
  double factor;
  std::string_view words;  ///< between spaces; messages give the first
};

constexpr double foot = core::metres_per_foot;
constexpr auto known_units = std::to_array<UnitSpellings>({
    {Quantity::length, 1, "m metre metres meter meters"},
    {Quantity::length, 1000, "km"},
    {Quantity::length, 0.01, "cm centimetres centimeters"},
    {Quantity::length, 0.001, "mm"},
    {Quantity::length, foot, "ft feet foot"},
    {Quantity::length, 1200.0 / 3937, "usft ftus"},
    {Quantity::time, 1, "s sec secs second seconds"},
    {Quantity::time, 1e-3, "ms msec millisecond milliseconds"},
    {Quantity::time, 1e-6, "us usec microseconds"},
    {Quantity::time, 1e-9, "ns"},
    {Quantity::slowness, 1, "s/km sec/km ms/m"},
    {Quantity::slowness, 1000, "s/m sec/m"},
    {Quantity::slowness, 1e-3, "us/m ms/km usec/m"},
    {Quantity::slowness, 1000 / foot, "s/ft"},
    {Quantity::slowness, 1 / foot, "ms/ft"},
    {Quantity::slowness, 1e-3 / foot, "us/ft us/f usec/ft usec/f uspf"},
    {Quantity::speed, 1, "m/s"},
    {Quantity::speed, 1000, "km/s m/ms"},
    {Quantity::speed, foot, "ft/s"},
    {Quantity::density, 1, "kg/m3"},
    {Quantity::density, 1000, "g/cm3 g/cc"},
    {Quantity::angle, 1, "deg degree degrees dega \u00B0 \u00BA"},
    {Quantity::angle, core::degrees(1), "rad radian radians"},
    {Quantity::percent, 1, "% percent pct"},
});

const UnitSpellings* find_unit(std::string_view written) {
  std::string unit = lower_case(written);
  replace_all(unit, "\u00B5", "u");
  replace_all(unit, "\u03BC", "u");
  replace_all(unit, "\u00B3", "3");
  replace_all(unit, "_per_", "/");
  std::erase_if(unit, [](char letter) {
    return std::string_view(" ^.()[]").find(letter) != std::string_view::npos;
  });
  std::ranges::replace(unit, '_', '/');
  const std::string word = ' ' + unit + ' ';
  for (const UnitSpellings& known : known_units) {
    if (fmt::format(" {} ", known.words).find(word) != std::string::npos) {
      return &known;
    }
  }
  return nullptr;
}

bool has_units(Quantity quantity) {
  return quantity != Quantity::text && quantity != Quantity::number;
}

double unit_factor(const FoundColumn& column, const std::string& place) {
  const Quantity quantity = column.wanted.quantity;
  if (column.unit.empty() || !has_units(quantity)) {
    return 1;
  }
  if (const auto* unit = find_unit(column.unit); unit != nullptr && unit->quantity == quantity) {
    return unit->factor;
  }
  std::vector<std::string_view> allowed;
  for (const UnitSpellings& known : known_units) {
    if (known.quantity == quantity) {
      allowed.push_back(known.words.substr(0, known.words.find(' ')));
    }
  }
  throw core::InputError("{}: {} is not a unit of {}; use one of {}", place, in_quotes(column.unit),
                         column.wanted.name, fmt::join(allowed, ", "));
}

// Letters and digits alone, so that "Slowness Error" is "slowness_error".
std::string name_key(std::string_view name) {
  std::string key = lower_case(name);
  replace_all(key, "\u00A0", "");
  std::erase_if(key,
                [](unsigned char letter) { return letter < 128 && std::isalnum(letter) == 0; });
  return key;
}

struct Heading {
  std::string key;
  std::string unit;
};

// "Depth (ft)", "depth [ft]", "depth_ft", "Depth, ft" or "depth in ft".
Heading split_heading(std::string_view cell) {
  constexpr std::size_t longest_heading = 80;
  cell = cell.substr(0, longest_heading);
  if (const std::size_t open = cell.find_first_of("(["); open != std::string_view::npos) {
    const std::string_view inside = cell.substr(open + 1);
    return {name_key(cell.substr(0, open)),
            std::string(trimmed(inside.substr(0, inside.find_first_of(")]"))))};
  }
  for (std::size_t cut = 1; cut + 1 < cell.size(); ++cut) {
    const bool at_break = std::string_view(" _,/-\n").find(cell[cut]) != std::string_view::npos;
    if (at_break && find_unit(cell.substr(cut + 1)) != nullptr) {
      std::string_view name = cell.substr(0, cut);
      name.remove_suffix(name.ends_with(" in") ? 3 : 0);
      return {name_key(name), std::string(cell.substr(cut + 1))};
    }
  }
  return {name_key(cell), ""};
}

// Between spaces, a lone "#" or a unit in brackets is no column of its own.
std::vector<std::string> header_cells(Record record, char separator) {
  if (separator != ' ') {
    return std::move(record.cells);
  }
  std::vector<std::string> cells;
  for (const std::string& cell : record.cells) {
    if (!cells.empty() && (cell.starts_with('(') || cell.starts_with('['))) {
      cells.back() += cell;
    } else if (!cells.empty() || cell != "#") {
      cells.push_back(cell);
    }
  }
  return cells;
}

// The positions of the headings that give the column's name, or else its first alias that occurs.
std::vector<std::size_t> positions_of(const Column& column, const std::vector<Heading>& headings) {
  std::vector<std::size_t> positions;
  for (std::size_t alias = 0; alias <= column.aliases.size() && positions.empty(); ++alias) {
    const std::string key = name_key(alias == 0 ? column.name : column.aliases[alias - 1]);
    for (std::size_t position = 0; position < headings.size(); ++position) {
      if (headings[position].key == key) {
        positions.push_back(position);
      }
    }
  }
  return positions;
}

struct HeaderCandidate {
  RecordCursor cursor;
  char separator = ',';
  std::vector<Heading> headings{};
  std::ptrdiff_t named = 0;

  // A title may mention the columns, but among other words.
  auto merit() const { return std::tuple(named, -std::ssize(headings)); }
};

bool is_row_of_numbers(const Record& record) {
  return std::ranges::count_if(record.cells, looks_like_number) * 2 > std::ssize(record.cells);
}

// Aligned columns may have headings of several words, with wider gaps between the headings. The
// count of cells in the first row of numbers tells.
void join_words_of_headings(RecordCursor cursor, std::vector<std::string>& cells) {
  constexpr std::size_t longest_header = 2000;
  constexpr int most_lines_between = 3;
  std::string line(trimmed(cursor.peek_line().substr(0, longest_header)));
  replace_all(line, "  ", "\t");
  std::vector<std::string> headings = RecordCursor(line).peek('\t').cells;
  std::erase(headings, "");
  for (int tried = 0; tried < most_lines_between && headings.size() < cells.size(); ++tried) {
    cursor.skip_line();
    if (const Record row = cursor.peek(' '); is_row_of_numbers(row)) {
      if (row.cells.size() == headings.size()) {
        cells = headings;
      }
      return;
    }
  }
}

HeaderCandidate try_as_header(const RecordCursor& cursor, char separator,
                              const std::vector<Column>& columns) {
  HeaderCandidate candidate{cursor, separator};
  std::vector<std::string> cells = header_cells(cursor.peek(separator), separator);
  if (separator == ' ') {
    join_words_of_headings(cursor, cells);
  }
  candidate.headings.resize(cells.size());
  std::ranges::transform(cells, candidate.headings.begin(), split_heading);
  candidate.named = std::ranges::count_if(columns, [&](const Column& column) {
    return !positions_of(column, candidate.headings).empty();
  });
  return candidate;
}

HeaderCandidate best_header(RecordCursor cursor, const std::vector<Column>& columns) {
  HeaderCandidate best{cursor};
  for (; !cursor.at_end() && cursor.line() <= most_title_lines; cursor.skip_line()) {
    const auto is_there = [&](const Column& column) {
      return !column.required || !positions_of(column, best.headings).empty();
    };
    if (best.named > 0 && std::ranges::all_of(columns, is_there) &&
        is_row_of_numbers(cursor.peek(best.separator))) {
      break;
    }
    for (const char separator : table_separators) {
      HeaderCandidate candidate = try_as_header(cursor, separator, columns);
      if (candidate.merit() > best.merit()) {
        best = std::move(candidate);
      }
    }
  }
  return best;
}

// A slip in the name of an optional column would otherwise drop its values in silence.
void refuse_misspelling(const Column& column, const std::vector<Heading>& headings,
                        const std::string& place) {
  constexpr std::size_t distinctive_length = 10;
  const std::string key = name_key(column.name);
  for (const Heading& heading : headings) {
    if (key.size() >= distinctive_length && !core::suggestion(heading.key, {key}).empty()) {
      throw core::InputError("{}: unknown column {} (did you mean '{}'?)", place,
                             in_quotes(heading.key), column.name);
    }
  }
}

bool differ_in_unit(const std::vector<std::size_t>& positions,
                    const std::vector<Heading>& headings) {
  std::set<const UnitSpellings*> units;
  for (const std::size_t position : positions) {
    units.insert(find_unit(headings[position].unit));
  }
  return units.size() == positions.size() && !units.contains(nullptr);
}

FoundColumn locate_column(const Column& column, const HeaderCandidate& header,
                          const std::string& place) {
  const std::vector<std::size_t> positions = positions_of(column, header.headings);
  if (positions.size() > 1 && !(column.may_repeat && differ_in_unit(positions, header.headings))) {
    throw core::InputError("{}: columns {} and {} are both {}; keep one", place, positions[0] + 1,
                           positions[1] + 1, column.name);
  }
  if (!positions.empty()) {
    const std::string& unit = header.headings[positions[0]].unit;
    return {column, positions[0], unit.empty() ? column.usual_unit : unit};
  }
  if (column.required) {
    throw core::InputError("{}: the column '{}' is missing from the header {}", place, column.name,
                           in_quotes(header.cursor.peek_line()));
  }
  refuse_misspelling(column, header.headings, place);
  return {column};
}

// Some programs put the units on a row of their own, below the names.
void take_row_of_units(RecordCursor& cursor, TableHeader& header, const std::string& name) {
  const Record record = cursor.peek(header.separator);
  const auto is_unit = [](const std::string& cell) { return find_unit(cell) != nullptr; };
  if (record.cells.size() != header.width || std::ranges::none_of(record.cells, is_unit) ||
      std::ranges::any_of(record.cells, looks_like_number)) {
    return;
  }
  const std::string place = fmt::format("{}:{}", name, record.line);
  for (FoundColumn& column : header.columns) {
    if (!column.position || is_missing_value(record.cells[*column.position])) {
      continue;
    }
    const bool had_unit = !column.unit.empty();
    const double factor = column.factor;
    column.unit = record.cells[*column.position];
    column.factor = unit_factor(column, place);
    if (had_unit && factor != column.factor) {
      throw core::InputError("{}: {} has another unit in the header", place, column.wanted.name);
    }
  }
  cursor.next(header.separator);
}

}  // namespace

// Inches are left out of tables, where "in" is more often a word than a unit.
std::optional<LengthUnit> unit_of_length(std::string_view written) {
  if (const std::string word = lower_case(written); word == "in" || word == "inches") {
    return LengthUnit{"in", foot / 12};
  }
  const UnitSpellings* unit = find_unit(written);
  if (unit == nullptr || unit->quantity != Quantity::length) {
    return std::nullopt;
  }
  return LengthUnit{std::string(unit->words.substr(0, unit->words.find(' '))), unit->factor};
}

TableHeader read_header(const std::string& name, RecordCursor& cursor,
                        const std::vector<Column>& columns) {
  const HeaderCandidate best = best_header(cursor, columns);
  if (best.named == 0) {
    std::vector<std::string> names(columns.size());
    std::ranges::transform(columns, names.begin(), &Column::name);
    throw core::InputError("{}: {}; a header should name the columns {}", name,
                           cursor.at_end() ? "is empty" : "has no header", fmt::join(names, ", "));
  }
  cursor = best.cursor;
  const std::string place = fmt::format("{}:{}", name, cursor.line());
  TableHeader header{best.separator, std::string(cursor.peek_line()), best.headings.size()};
  header.columns.reserve(columns.size());
  for (const Column& column : columns) {
    FoundColumn& found = header.columns.emplace_back(locate_column(column, best, place));
    found.factor = unit_factor(found, place);
  }
  cursor.next(header.separator);
  take_row_of_units(cursor, header, name);
  return header;
}

}  // namespace anisovsp::io
