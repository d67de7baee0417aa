#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace anisovsp::io {

struct LengthUnit {
  std::string symbol = "m";
  /// Nothing for a unit that a file names and we do not know.
  std::optional<double> metres = 1;
};

/// From any spelling that a table's header may use.
std::optional<LengthUnit> unit_of_length(std::string_view written);

}  // namespace anisovsp::io
