#pragma once

#include <vector>

#include "anisovsp/survey/medium.hpp"
#include "keys.hpp"

namespace anisovsp::setup {

/// [[layer]], [medium] and [water].
std::vector<Option> medium_sections();
survey::Medium read_medium(const core::Settings& study);

}  // namespace anisovsp::setup
