#pragma once

#include <optional>

#include "anisovsp/io/table.hpp"
#include "table_records.hpp"

namespace anisovsp::io {

/// How far down a file its header, or its first row of numbers, may be.
inline constexpr core::Index most_title_lines = 500;

/// Where a wanted column stands in one file, and in what unit.
struct FoundColumn {
  Column wanted;
  std::optional<std::size_t> position{};
  std::string unit{};  ///< as written; empty if the header names none
  double factor = 1;   ///< to the quantity's own unit
};

struct TableHeader {
  char separator = ',';
  std::string line{};  ///< as written
  std::size_t width = 0;
  std::vector<FoundColumn> columns{};
};

/// Finds the line that names the most of `columns`, and moves past it and any row of units.
TableHeader read_header(const std::string& name, RecordCursor& cursor,
                        const std::vector<Column>& columns);

}  // namespace anisovsp::io
