#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "anisovsp/core/range.hpp"

namespace anisovsp::io {

using Attributes = std::map<std::string, std::variant<std::string, double>>;

/// A dataset of an HDF5 file, or a column of a table.
struct NamedArray {
  using Values = std::variant<std::vector<double>, std::vector<float>, std::vector<std::int64_t>,
                              std::vector<std::uint8_t>, std::vector<std::string>>;

  std::string name;
  std::vector<core::Index> shape;  ///< empty for a single number
  Values values;                   ///< the last dimension runs fastest
  Attributes attributes{};         ///< such as "units", "dimensions" and "words"
};

/// What a file would hold, in memory. It is a table if it has no attribute "kind" and every array
/// is a column, and a matrix if its one array has two dimensions and no name.
struct Arrays {
  std::vector<NamedArray> arrays{};
  Attributes attributes{};

  /// Null if there is none.
  const NamedArray* find(std::string_view name) const;
};

/// Empty if there is none, or it is a number.
std::string text_attribute(const Attributes& attributes, const std::string& name);

}  // namespace anisovsp::io
