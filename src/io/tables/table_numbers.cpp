#include "table_numbers.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "text_file.hpp"

namespace anisovsp::io {
namespace {

// One spelling for each of the minus signs, exponent letters and gaps between thousands.
std::string plain_spelling(std::string_view cell) {
  std::string text = lower_case(cell);
  for (const std::string_view minus : {"\u2212", "\u2013"}) {
    replace_all(text, minus, "-");
  }
  for (const std::string_view gap : {"\u00A0", "\u202F", "\u2009", "\u2019", "'"}) {
    replace_all(text, gap, " ");
  }
  std::ranges::replace(text, 'd', 'e');
  const bool has_plus = text.starts_with('+') && !text.starts_with("+-");
  return std::string(trimmed(text).substr(has_plus ? 1 : 0));
}

// Whether the digits before the decimal mark are cut into threes, all by the same character.
bool is_grouped(std::string_view whole, char gap) {
  whole.remove_prefix(whole.starts_with('-') ? 1 : 0);
  if (whole.size() % 4 == 0 || whole.starts_with('0')) {
    return false;
  }
  for (std::size_t index = 0; index < whole.size(); ++index) {
    const bool is_digit = whole[index] >= '0' && whole[index] <= '9';
    if ((whole.size() - index) % 4 == 0 ? whole[index] != gap : !is_digit) {
      return false;
    }
  }
  return true;
}

std::optional<double> exact_number(std::string_view text) {
  double number = 0;
  const char* last = text.data() + text.size();
  const auto [stop, status] = std::from_chars(text.data(), text.data() + text.size(), number);
  const bool usable = status == std::errc() && stop == last && std::isfinite(number);
  return usable ? std::optional(number) : std::nullopt;
}

std::optional<double> read_with_mark(const std::string& text, char mark) {
  const char other = mark == '.' ? ',' : '.';
  std::string whole = text.substr(0, text.find(mark));
  std::string fraction = text.substr(whole.size());
  for (const char gap : {other, ' '}) {
    if (is_grouped(whole, gap)) {
      std::erase(whole, gap);
    }
  }
  if (whole.find(other) != std::string::npos) {
    return std::nullopt;
  }
  if (!fraction.empty()) {
    fraction.front() = '.';
  }
  return exact_number(whole + fraction);
}

struct Readings {
  std::optional<double> with_point;
  std::optional<double> with_comma;
};

Readings readings_of(std::string_view cell) {
  // Nearly every cell is plain, and only "1.234" among those has a second reading.
  const bool may_be_grouped = cell.size() > 4 && cell[cell.size() - 4] == '.';
  if (const auto plain = exact_number(cell); plain && !may_be_grouped) {
    return {plain, cell.find('.') == std::string_view::npos ? plain : std::nullopt};
  }
  const std::string text = plain_spelling(cell);
  return {read_with_mark(text, '.'), read_with_mark(text, ',')};
}

}  // namespace

bool is_missing_value(std::string_view cell) {
  constexpr std::array<std::string_view, 11> words{"",     "nan", "-nan", "na",     "n/a",   "#n/a",
                                                   "null", "-",   "none", "\u2013", "\u2014"};
  return cell.size() <= 4 && std::ranges::count(words, lower_case(cell)) > 0;
}

bool looks_like_number(std::string_view cell) {
  const Readings readings = readings_of(cell);
  return readings.with_point || readings.with_comma;
}

void NumberStyle::learn_from(std::string_view cell) {
  const Readings readings = readings_of(cell);
  if (readings.with_point.has_value() == readings.with_comma.has_value()) {
    return;
  }
  const bool has_point = cell.find('.') != std::string_view::npos;
  const bool has_comma = cell.find(',') != std::string_view::npos;
  if (readings.with_point) {
    point_.as_decimal_mark = true;
    comma_.between_thousands = comma_.between_thousands || has_comma;
  } else {
    comma_.as_decimal_mark = true;
    point_.between_thousands = point_.between_thousands || has_point;
  }
}

std::optional<double> NumberStyle::read(std::string_view cell) const {
  const auto [with_point, with_comma] = readings_of(cell);
  if (!with_point || !with_comma || with_point == with_comma) {
    return with_point ? with_point : with_comma;
  }
  const bool has_point = cell.find('.') != std::string_view::npos;
  if (point_.as_decimal_mark == comma_.as_decimal_mark) {
    // Semicolons are what spreadsheets write where a point stands between thousands.
    const bool plain = has_point && !comma_.as_decimal_mark && separator_ != ';';
    return plain ? with_point : std::nullopt;
  }
  if (point_.as_decimal_mark) {
    return has_point || comma_.between_thousands || separator_ == ',' ? with_point : std::nullopt;
  }
  return !has_point || point_.between_thousands ? with_comma : std::nullopt;
}

}  // namespace anisovsp::io
