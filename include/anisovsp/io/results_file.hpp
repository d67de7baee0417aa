#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "anisovsp/io/output.hpp"
#include "anisovsp/io/table.hpp"
#include "anisovsp/survey/results.hpp"

namespace anisovsp::io {

/// What the name of a results file may end in.
inline const std::vector<std::string> results_extensions{".h5", ".hdf5", ".csv", ".las"};

/// HDF5 holds everything; CSV and LAS 2.0 hold the columns. Call it from one rank.
void write_results(const std::filesystem::path& path, const survey::Results& results,
                   const Provenance& provenance);

/// From HDF5, of any kind.
survey::Results read_results(const std::filesystem::path& path);

/// A log from LAS 1.2 or 2.0, or from any table. The first curve of a LAS file is called `depth`,
/// and its null value is an empty cell.
Table read_log(const std::filesystem::path& path, const std::vector<Column>& columns);

}  // namespace anisovsp::io
