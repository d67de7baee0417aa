#pragma once

#include "hdf5.hpp"
#include "io/source.hpp"

/// Between HDF5 files and arrays. Data in memory pass through a file that HDF5 keeps in memory, so
/// each format has one reader and one writer.
namespace anisovsp::io::hdf5 {

/// A file on the disk, or a copy of the arrays. It refuses another kind, or a newer version.
File open(const Source& source, const Format& format);
File open(const Source& source);

Arrays arrays_in(const File& file);

}  // namespace anisovsp::io::hdf5
