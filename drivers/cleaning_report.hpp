#pragma once

#include "anisovsp/process/cleaning.hpp"
#include "command.hpp"

namespace anisovsp::drivers {

/// Adds what was cleaned to the summary and the JSON, and warns of clipping.
void report_cleaning(const Invocation& call, const survey::GatherLayout& layout,
                     const process::CleaningSummary& done, Outcome& outcome);

}  // namespace anisovsp::drivers
