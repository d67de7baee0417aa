#pragma once

#include <filesystem>

#include "anisovsp/core/reporter.hpp"
#include "anisovsp/survey/gathers.hpp"

namespace anisovsp::io {

/// Writes gathers as big-endian SEG-Y with IEEE samples, or as little-endian SU if the name ends in
/// .su, with the geometry where `import` looks for it. A masked trace is written as a dead one.
/// Call it from one rank.
void export_gathers(const std::filesystem::path& path, const survey::GatherLayout& layout,
                    const survey::TraceReader& read, const core::Reporter& reporter = {});

}  // namespace anisovsp::io
