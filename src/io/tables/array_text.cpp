#include "array_text.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "anisovsp/core/error.hpp"
#include "io/products.hpp"
#include "io/readers.hpp"
#include "text_file.hpp"

namespace anisovsp::io {
namespace {

// In quotes and on one line, no text can pass for a comment, a separator or another row.
std::string quoted_cell(std::string text) {
  std::ranges::replace_if(text, [](char letter) { return letter == '\n' || letter == '\r'; }, ' ');
  replace_all(text, "\"", "\"\"");
  return '"' + text + '"';
}

std::string array_cell(const NamedArray& array, core::Index index) {
  return std::visit(
      [&]<typename Item>(const std::vector<Item>& values) {
        if constexpr (std::is_same_v<Item, std::string>) {
          return quoted_cell(values.at(index));
        } else {
          const auto number = static_cast<double>(values.at(index));
          return std::isnan(number) ? std::string("NaN") : fmt::format("{}", number);
        }
      },
      array.values);
}

std::string matrix_as_text(const NamedArray& matrix) {
  const core::Index width = matrix.shape[1];
  std::string text;
  for (core::Index index = 0; index < matrix.shape[0] * width; ++index) {
    text += array_cell(matrix, index) + ((index + 1) % width == 0 ? '\n' : ',');
  }
  return text;
}

void require_columns(const std::string& name, const std::vector<NamedArray>& columns) {
  if (columns.empty()) {
    throw core::InputError("{}: has no columns", name);
  }
  for (const NamedArray& column : columns) {
    if (column.shape.size() != 1) {
      throw core::InputError("{}: {} has the shape [{}], where a column has one dimension", name,
                             in_quotes(column.name), fmt::join(column.shape, ", "));
    }
    if (column.shape != columns.front().shape) {
      throw core::InputError("{}: {} has {} values, and {} has {}", name, in_quotes(column.name),
                             column.shape[0], in_quotes(columns.front().name),
                             columns.front().shape[0]);
    }
  }
}

}  // namespace

bool is_matrix(const Arrays& arrays) {
  return arrays.arrays.size() == 1 && arrays.arrays.front().name.empty() &&
         arrays.arrays.front().shape.size() == 2;
}

std::string arrays_as_text(const std::string& name, const Arrays& arrays) {
  if (is_matrix(arrays)) {
    return matrix_as_text(arrays.arrays.front());
  }
  const std::vector<NamedArray>& columns = arrays.arrays;
  require_columns(name, columns);
  const auto after = [&](const NamedArray& cell) { return &cell == &columns.back() ? '\n' : ','; };
  std::string text;
  for (const NamedArray& column : columns) {
    text += quoted_cell(heading_of(column)) + after(column);
  }
  for (core::Index row = 0; row < columns.front().shape[0]; ++row) {
    for (const NamedArray& column : columns) {
      text += array_cell(column, row) + after(column);
    }
  }
  return text;
}

std::string results_as_text(const Source& source) {
  return arrays_as_text(source.name(), table_of(read_results(source)));
}

}  // namespace anisovsp::io
