#pragma once

#include "anisovsp/io/file_info.hpp"
#include "trace_layout.hpp"

namespace anisovsp::io {

/// The words of a trace header in that file, with their names, places and types filled in.
std::vector<HeaderWordInfo> header_words(const TraceLayout& layout, const HeaderView& first);

}  // namespace anisovsp::io
