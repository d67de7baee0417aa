#pragma once

#include "log_curves.hpp"
#include "surrounding_layers.hpp"

namespace anisovsp::setup {

/// Warns where the depths that are `used` reach into rock that nothing describes: beyond the ends
/// of the log of that name, or in its long gaps.
void warn_of_unlogged_depths(const std::string& name, const LoggedLayers& log,
                             const SurroundingLayers& layers, const DepthRange& used,
                             const core::Reporter& reporter);

}  // namespace anisovsp::setup
