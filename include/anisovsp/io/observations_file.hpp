#pragma once

#include <filesystem>

#include "anisovsp/io/output.hpp"
#include "anisovsp/survey/observations.hpp"

namespace anisovsp::io {

/// From HDF5 if the name ends in .h5 or .hdf5, or else from a table. Polarizations come back with
/// unit length. A malformed row is refused with its file, line and cause.
survey::Observations read_observations(const std::filesystem::path& path);

/// As CSV or HDF5, by the extension. Call it from one rank.
void write_observations(const std::filesystem::path& path, const survey::Observations& observations,
                        const Provenance& provenance);

}  // namespace anisovsp::io
