#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "anisovsp/io/output.hpp"
#include "anisovsp/io/table.hpp"
#include "anisovsp/survey/observations.hpp"
#include "anisovsp/survey/picks.hpp"
#include "anisovsp/survey/results.hpp"
#include "anisovsp/survey/traveltimes.hpp"
#include "arrays.hpp"

/// What the stages make, in the form that its file would have.
namespace anisovsp::io {

/// The datasets and attributes of the HDF5 file.
Arrays datasets_of(const survey::Results& results, const Provenance& provenance);
Arrays datasets_of(const survey::Observations& observations, const Provenance& provenance);

/// The columns of the CSV file.
Arrays table_of(const survey::Results& results);
Arrays table_of(const survey::Picks& picks);
Arrays table_of(const survey::Traveltimes& times);

/// The column's name, with its unit if it has one.
std::string heading_of(const NamedArray& column);
/// As CSV, from the calling rank.
void write_table(const std::filesystem::path& path, const Arrays& table);

/// Builds a table row by row. Each column has the type of its first cell.
class TableBuilder {
 public:
  explicit TableBuilder(const std::vector<std::string>& header);

  void add_row(const std::vector<CsvWriter::Cell>& cells);
  Arrays table() && { return std::move(table_); }

 private:
  Arrays table_;
};

}  // namespace anisovsp::io
