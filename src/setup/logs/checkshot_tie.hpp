#pragma once

#include "checkshot_times.hpp"
#include "log_curves.hpp"

/// A log tied to a check shot.
namespace anisovsp::setup {

/// Where the check shot reaches above or below the log, and within the range that is `open`, its
/// intervals become isotropic layers. They have the Q of the log's nearer end.
void extend_by_checkshot(const core::Settings& medium, const CheckshotTimes& times,
                         const DepthRange& open, RockFiller& filler, LoggedLayers& log);

/// Scales the speeds within the range, so that the vertical times between the check shot's levels
/// are its own.
void calibrate_by_checkshot(const core::Settings& medium, const CheckshotTimes& times,
                            const DepthRange& range, survey::Layers& layers,
                            const core::Reporter& reporter);

}  // namespace anisovsp::setup
