#pragma once

#include "anisovsp/survey/gathers.hpp"
#include "command.hpp"

namespace anisovsp::stage {

/// The counts, extent and time axis of gathers, as lines of text and as members of an object.
Outcome gathers_summary(const survey::GatherLayout& layout);

/// A fibre's gauge length, of which 0 is not known.
std::string gauge_text(double gauge);
Json gauge_json(double gauge);

}  // namespace anisovsp::stage
