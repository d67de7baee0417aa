#pragma once

#include <filesystem>

#include "anisovsp/survey/medium.hpp"

namespace anisovsp::io {

/// The datasets `density` and `c11` ... `c66` of an HDF5 file, each [x, y, z]. An absent constant
/// is zero. The file stays open for as long as the medium or a copy of it lives.
survey::GriddedMedium open_medium(const std::filesystem::path& path);

}  // namespace anisovsp::io
