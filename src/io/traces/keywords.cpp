#include "keywords.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "anisovsp/core/error.hpp"
#include "io/tables/text_file.hpp"

namespace anisovsp::io {

std::string_view Keywords::text(std::string_view name) const {
  if (const auto found = entries_.find(name); found != entries_.end()) {
    return found->second;
  }
  return general_ != nullptr ? general_->text(name) : std::string_view();
}

std::vector<double> Keywords::numbers(std::string_view name) const {
  std::vector<double> values;
  for (const std::string_view word : words_in(text(name))) {
    const std::optional<double> value = number_in_word(word);
    if (!value) {
      throw core::InputError("{} is {}, where only numbers may stand", name, in_quotes(text(name)));
    }
    values.push_back(*value);
  }
  return values;
}

std::optional<double> Keywords::number(std::string_view name) const {
  const std::vector<double> values = numbers(name);
  if (values.size() > 1) {
    throw core::InputError("{} is {}, where one number is needed", name, in_quotes(text(name)));
  }
  return values.empty() ? std::nullopt : std::optional(values.front());
}

std::vector<std::string_view> words_in(std::string_view text) {
  std::vector<std::string_view> words;
  for (std::size_t start = text.find_first_not_of(' '); start != std::string_view::npos;) {
    const std::size_t end = text.find(' ', start);
    words.push_back(text.substr(start, end - start));
    start = text.find_first_not_of(' ', end);
  }
  return words;
}

// Recorders that run on Windows write the decimal mark of their locale.
std::optional<double> number_in_word(std::string_view word) {
  std::string plain(word.substr(word.starts_with('+') && !word.starts_with("+-") ? 1 : 0));
  std::ranges::replace(plain, ',', '.');
  double value = 0;
  const char* last = plain.data() + plain.size();
  const auto [stop, status] = std::from_chars(plain.data(), last, value);
  const bool usable = status == std::errc() && stop == last && std::isfinite(value);
  return usable ? std::optional(value) : std::nullopt;
}

std::string printable_ascii(std::string_view text) {
  std::string letters(text);
  std::ranges::replace_if(
      letters, [](unsigned char code) { return code < ' ' || code > '~'; }, ' ');
  return letters;
}

}  // namespace anisovsp::io
