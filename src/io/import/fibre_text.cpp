#include "fibre_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/tables/text_file.hpp"

namespace anisovsp::io {
namespace {

constexpr std::string_view exported_fibre_mark = "Strain rate along a fibre";

// The unit may come before the number or after it: "(ft): 33" or "= 10m". Metres if there is none.
std::optional<double> length_after_label(std::string text) {
  std::ranges::replace_if(
      text,
      [](char letter) { return std::string_view(":=()[];").find(letter) != std::string::npos; },
      ' ');
  const std::size_t first = text.find_first_of("0123456789");
  if (first == std::string::npos) {
    return std::nullopt;
  }
  const std::size_t end = std::min(text.find_first_not_of("0123456789.,", first), text.size());
  const std::size_t last = text.find_last_of("0123456789", end - 1);
  const std::string_view whole = text;
  const std::optional<double> number = number_in_word(whole.substr(first, last + 1 - first));
  const std::string_view before = trimmed(whole.substr(0, first));
  const std::string_view after = trimmed(whole.substr(end));
  std::optional<LengthUnit> unit = unit_of_length(before);
  if (before.empty()) {
    unit = unit_of_length(after.substr(0, after.find_first_of(" ,"))).value_or(LengthUnit{});
  }
  if (!number || !unit || !unit->metres) {
    return std::nullopt;
  }
  return *number * *unit->metres;
}

std::optional<double> gauge_in_line(const std::string& line) {
  std::string lowered = lower_case(line);
  for (const std::string_view spelling : {"gauge_length", "gaugelength", "gage length"}) {
    replace_all(lowered, spelling, "gauge length");
  }
  constexpr std::string_view label = "gauge length";
  const std::size_t found = lowered.find(label);
  if (found == std::string::npos) {
    return std::nullopt;
  }
  const std::optional<double> gauge = length_after_label(lowered.substr(found + label.size()));
  return gauge && is_possible_gauge(*gauge) ? gauge : std::nullopt;
}

}  // namespace

std::string fibre_text_line(double gauge) {
  return gauge > 0 ? fmt::format("{} (code 12), gauge length {:.6f} m", exported_fibre_mark, gauge)
                   : fmt::format("{} (code 12)", exported_fibre_mark);
}

std::optional<StatedFibre> fibre_in_text(const std::vector<std::string>& lines) {
  StatedFibre fibre;
  bool is_marked = false;
  for (const std::string& line : lines) {
    is_marked = is_marked || line.find(exported_fibre_mark) != std::string::npos;
    if (fibre.gauge == 0) {
      fibre.gauge = gauge_in_line(line).value_or(0);
    }
  }
  return is_marked || fibre.gauge > 0 ? std::optional(fibre) : std::nullopt;
}

}  // namespace anisovsp::io
