#pragma once

#include <filesystem>

#include "anisovsp/survey/picks.hpp"

namespace anisovsp::io {

/// A table of picks, which is a table of traveltimes with some optional columns more. Rows with the
/// same source position are one shot, and those with the same receiver position one level.
survey::Picks read_picks(const std::filesystem::path& path);

/// The same, on the shots and levels of some gathers. `shot` may then stand in for the source's
/// position and `depth` for the receiver's.
survey::Picks read_picks(const std::filesystem::path& path, const survey::GatherLayout& layout);

/// As CSV, from the calling rank.
void write_picks(const std::filesystem::path& path, const survey::Picks& picks);

}  // namespace anisovsp::io
