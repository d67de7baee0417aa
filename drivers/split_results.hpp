#pragma once

#include "anisovsp/split/profile.hpp"
#include "anisovsp/survey/results.hpp"
#include "command.hpp"

/// A splitting profile as a file's arrays, as JSON, and as a table to read.
namespace anisovsp::drivers {

survey::Results splitting_results(const split::Profile& profile);
Json splitting_windows_json(const split::Profile& profile);
std::string splitting_table(const split::Profile& profile);

}  // namespace anisovsp::drivers
