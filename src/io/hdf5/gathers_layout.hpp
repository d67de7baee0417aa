#pragma once

#include "anisovsp/survey/gathers.hpp"
#include "hdf5.hpp"

/// Where things are in a file of gathers.
namespace anisovsp::io {

inline const hdf5::Format gathers_format{"gathers", 1};

hdf5::Shape mask_shape(const survey::GatherLayout& layout);
hdf5::Shape sample_shape(const survey::GatherLayout& layout);
hdf5::Slab mask_slab(const survey::TraceSelection& selection);
hdf5::Slab sample_slab(const survey::Traces& traces);

/// All but the traces and the mask.
void write_layout(const hdf5::File& file, const survey::GatherLayout& layout);
survey::GatherLayout read_layout(const hdf5::File& file, const hdf5::Dataset& traces);

}  // namespace anisovsp::io
