#pragma once

#include <filesystem>

#include "anisovsp/report/section.hpp"

namespace anisovsp::workflow {

/// Of the files that a run's record lists or, without one, of all HDF5 files that can be reported.
/// The estimates come first. Files that are not known to be of one run are marked so.
std::vector<report::Section> sections_of_folder(const std::filesystem::path& folder);

}  // namespace anisovsp::workflow
