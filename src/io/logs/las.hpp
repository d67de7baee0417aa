#pragma once

#include <string>
#include <string_view>

#include "anisovsp/survey/results.hpp"

/// The Log ASCII Standard of the Canadian Well Logging Society.
namespace anisovsp::io {

/// The columns of the results, as LAS 2.0.
std::string las_text(const survey::Results& results);

bool looks_like_las(std::string_view text);

/// The curves as CSV, each row on the line where the LAS text has it, for the sake of messages.
std::string las_as_csv(const std::string& name, std::string_view text);

}  // namespace anisovsp::io
