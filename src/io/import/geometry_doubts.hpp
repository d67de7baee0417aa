#pragma once

#include "field_reader.hpp"

namespace anisovsp::io {

/// SEG-2 seldom says where a well's receivers are, and PRODML never says where the source is. Warns
/// where the defaults have stood in for that, and of what the files' readers had to assume.
void warn_of_missing_geometry(TraceFiles& files, const FieldReader& fields,
                              const survey::GatherLayout& layout, const core::Reporter& reporter);

}  // namespace anisovsp::io
