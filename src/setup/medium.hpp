#pragma once

#include <vector>

#include "anisovsp/core/reporter.hpp"
#include "anisovsp/survey/medium.hpp"
#include "depth_range.hpp"
#include "keys.hpp"

namespace anisovsp::setup {

/// [[layer]], [medium] and [water].
std::vector<Option> medium_sections();
/// The reporter hears the warnings, such as that the case's sources and receivers lie beyond a log.
survey::Medium read_medium(const core::Settings& study, const core::Reporter& reporter = {});

/// The same for a command that uses the rock at those depths alone.
survey::Medium read_medium(const core::Settings& study, const DepthRange& used,
                           const core::Reporter& reporter);

}  // namespace anisovsp::setup
