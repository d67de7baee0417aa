#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <numeric>

#include "anisovsp/core/option.hpp"

namespace anisovsp::core {
namespace {

bool same_letter(char first, char second) {
  return std::tolower(static_cast<unsigned char>(first)) ==
         std::tolower(static_cast<unsigned char>(second));
}

std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replaced = diagonal + (same_letter(letter, to[j - 1]) ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string suggestion(std::string_view word, const std::vector<std::string>& known) {
  std::size_t nearest = std::min<std::size_t>(3, word.size() / 2 + 1);
  std::string advice;
  for (const std::string& name : known) {
    const std::size_t distance = edit_distance(word, name);
    if (distance < nearest) {
      nearest = distance;
      advice = fmt::format(" (did you mean '{}'?)", name);
    }
  }
  return advice;
}

}  // namespace anisovsp::core
