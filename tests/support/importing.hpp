#pragma once

#include "anisovsp/io/imported_survey.hpp"
#include "support/field_files.hpp"

namespace anisovsp::testing {

/// The whole of an import, in memory.
struct Imported {
  survey::GatherLayout layout;
  survey::Traces traces;
  io::ImportCounts counts;
  io::SampleCounts samples;
  std::string warnings;
};

/// Imports files with these bytes, named file1, file2 and so on.
Imported import_bytes(const std::vector<std::string>& files, const io::ImportOptions& options = {});

/// The largest difference from `nine_component_survey`, in samples or in metres.
double distance_from_survey(const Imported& imported, int shots, int receivers);

}  // namespace anisovsp::testing
