#pragma once

#include <filesystem>
#include <optional>

#include "anisovsp/report/section.hpp"

namespace anisovsp::drivers {

/// A table of picks to draw on gathers, and the time in the gathers that its times count from.
struct PicksToDraw {
  std::filesystem::path path;
  double delay = 0;
};

/// Of results, gathers or observations.
report::Section section_of_file(const std::filesystem::path& path,
                                const std::optional<PicksToDraw>& picks = {});

/// Of the files that a run's record lists or, without one, of all HDF5 files that can be reported.
/// The estimates come first.
std::vector<report::Section> sections_of_folder(const std::filesystem::path& folder);

}  // namespace anisovsp::drivers
