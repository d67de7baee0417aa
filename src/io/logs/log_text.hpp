#pragma once

#include "io/source.hpp"
#include "io/tables/table_header.hpp"

namespace anisovsp::io {

/// A table or a LAS file whose header is looked at before its columns are chosen.
class LogText {
 public:
  explicit LogText(const Source& source);

  const std::string& name() const { return name_; }
  /// Which of the columns it has, and their units as written. It must have one of them.
  std::vector<FoundColumn> find(std::vector<Column> columns) const;
  Table table(const std::vector<Column>& columns) const;

 private:
  Source source_;
  std::string name_;
  std::string text_;
};

/// NaN for an empty cell, and for the -999.25 and its like that tables inherit from logs.
double logged_number(const Table& table, core::Index row, std::string_view column);

}  // namespace anisovsp::io
