#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace anisovsp::io {

/// Named values as text, such as SEG-2's strings and HDF5's attributes. The message of an
/// InputError names the keyword, and leaves the file to the caller.
class Keywords {
 public:
  using Entries = std::map<std::string, std::string, std::less<>>;

  Keywords() = default;
  /// What these lack is looked up in `general`, which must outlast them.
  explicit Keywords(Entries entries, const Keywords* general = nullptr)
      : entries_(std::move(entries)), general_(general) {}

  /// Without those of `general`.
  const Entries& entries() const { return entries_; }
  /// Empty if the keyword is absent.
  std::string_view text(std::string_view name) const;
  /// Refuses a value that is anything but numbers between blanks.
  std::vector<double> numbers(std::string_view name) const;
  /// Nothing if the keyword is absent or empty. Refuses anything else but one number.
  std::optional<double> number(std::string_view name) const;

 private:
  Entries entries_;
  const Keywords* general_ = nullptr;
};

/// What stands between blanks.
std::vector<std::string_view> words_in(std::string_view text);
/// A finite number, with a decimal point or comma.
std::optional<double> number_in_word(std::string_view word);
/// With a space in place of each byte that is not printable ASCII.
std::string printable_ascii(std::string_view text);

}  // namespace anisovsp::io
