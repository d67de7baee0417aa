#pragma once

#include <string>
#include <string_view>

#include "anisovsp/report/section.hpp"

namespace anisovsp::report {

/// Safe between tags and within a quoted attribute.
std::string escaped(std::string_view text);
std::string html_of(const Content& content);
/// Compressed as a browser's DecompressionStream("deflate") reads it, in base 64.
std::string packed(const std::string& text);

}  // namespace anisovsp::report
