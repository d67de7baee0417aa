#pragma once

#include <filesystem>
#include <string>

#include "anisovsp/survey/traveltimes.hpp"

namespace anisovsp::io {

/// The units of columns whose header names none; metres and seconds if empty.
struct TraveltimeUnits {
  std::string length{};
  std::string time{};
};

/// From a table with the columns wave, sx, sy, sz, rx, ry, rz, time and, if it likes, error. A row
/// with no time was not picked, and is passed over.
survey::Traveltimes read_traveltimes(const std::filesystem::path& path,
                                     const TraveltimeUnits& units = {});

/// As CSV, from the calling rank.
void write_traveltimes(const std::filesystem::path& path, const survey::Traveltimes& times);

}  // namespace anisovsp::io
