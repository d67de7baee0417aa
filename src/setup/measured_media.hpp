#pragma once

#include "anisovsp/core/reporter.hpp"
#include "anisovsp/survey/medium.hpp"
#include "depth_range.hpp"
#include "keys.hpp"

/// Media that come from measurements.
namespace anisovsp::setup {

/// The keys of [medium] that go with a log alone.
std::vector<Option> log_options();
/// The case's log, joined to its [[layer]]s. It warns if the depths that are `used` have no data.
survey::Layers read_logged_medium(const core::Settings& study, const DepthRange& used,
                                  const core::Reporter& reporter);

/// The result of invert, vti or tomo that [medium] names. An image is laid on the case's [grid].
survey::Medium read_estimated_medium(const core::Settings& medium, const core::Settings& grid);

}  // namespace anisovsp::setup
