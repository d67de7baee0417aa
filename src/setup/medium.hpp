#pragma once

#include <vector>

#include "anisovsp/core/reporter.hpp"
#include "anisovsp/survey/medium.hpp"
#include "keys.hpp"

namespace anisovsp::setup {

/// [[layer]], [medium] and [water].
std::vector<Option> medium_sections();
/// The reporter hears the warnings.
survey::Medium read_medium(const core::Settings& study, const core::Reporter& reporter = {});

}  // namespace anisovsp::setup
