#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace anisovsp::io {

/// Whether the cell says that there is no value: empty, NaN, N/A and the like.
bool is_missing_value(std::string_view cell);
/// Whether the cell is a finite number with one decimal mark or the other.
bool looks_like_number(std::string_view cell);

/// How one table writes its numbers. "1,234" alone could be either of two, so the cells that can
/// be read in only one way decide for those that cannot.
class NumberStyle {
 public:
  explicit NumberStyle(char separator) : separator_(separator) {}

  void learn_from(std::string_view cell);
  /// Nothing if the cell is not a number, or if it stays ambiguous.
  std::optional<double> read(std::string_view cell) const;

 private:
  struct Evidence {
    bool as_decimal_mark = false;
    bool between_thousands = false;
  };

  char separator_;
  Evidence point_;
  Evidence comma_;
};

}  // namespace anisovsp::io
