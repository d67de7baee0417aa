#pragma once

#include "anisovsp/process/cleaning.hpp"
#include "stage/command.hpp"

namespace anisovsp::stage {

/// Adds what was cleaned to the summary and the JSON, and warns of clipping.
void report_cleaning(const Invocation& call, const survey::GatherLayout& layout,
                     const process::CleaningSummary& done, Outcome& outcome);

}  // namespace anisovsp::stage
