#pragma once

#include <vector>

#include "anisovsp/survey/medium.hpp"
#include "command.hpp"

namespace anisovsp::drivers {

/// [[layer]], [medium] and [water].
std::vector<Option> medium_sections();
survey::Medium read_medium(const core::Settings& study);

}  // namespace anisovsp::drivers
