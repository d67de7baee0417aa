#include "case_advice.hpp"

#include <algorithm>

#include "io/tables/table_numbers.hpp"
#include "io/tables/table_records.hpp"
#include "io/tables/text_file.hpp"

namespace anisovsp::io {
namespace {

bool holds_any(std::string_view text, std::initializer_list<std::string_view> parts) {
  return std::ranges::any_of(
      parts, [&](std::string_view part) { return text.find(part) != std::string_view::npos; });
}

std::optional<std::string_view> value_advice(std::string_view value) {
  const std::string lowered = lower_case(value);
  const std::string_view first_word = value.substr(0, value.find(' '));
  if (holds_any(value, {"\\"}) && holds_any(value, {"\""})) {
    return "a backslash between double quotes is an escape; write paths with /";
  }
  if (lowered != value && (lowered == "true" || lowered == "false")) {
    return "write true and false in small letters";
  }
  if (looks_like_number(value) && holds_any(value, {","})) {
    return "write a number with a decimal point, and no comma";
  }
  if (first_word != value && looks_like_number(first_word)) {
    return "write a number alone, without a unit or spaces; lengths are in m and times in s";
  }
  if (!value.empty() && std::isalpha(static_cast<unsigned char>(value.front())) != 0 &&
      lowered != "true" && lowered != "false") {
    return "put text between double quotes";
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string_view> toml_advice(std::string_view text, core::Index line) {
  RecordCursor cursor(text);
  while (cursor.line() < line && !cursor.at_end()) {
    cursor.skip_line();
  }
  const std::string_view written = cursor.peek_line().substr(0, cursor.peek_line().find('#'));
  if (holds_any(written, {"\u201C", "\u201D", "\u201E", "\u2018", "\u2019"})) {
    return "it has curly quotation marks; use straight ones";
  }
  if (holds_any(written, {"\u00A0", "\u2212", "\u2013"})) {
    return "it has a no-break space or a long dash; use a plain space or hyphen";
  }
  const std::size_t equals = written.find('=');
  return equals == std::string_view::npos ? std::nullopt
                                          : value_advice(trimmed(written.substr(equals + 1)));
}

}  // namespace anisovsp::io
