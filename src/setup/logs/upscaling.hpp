#pragma once

#include "log_curves.hpp"

namespace anisovsp::setup {

/// The log in blocks or smoothed, as `block`, `block_tops` or `average` of [medium] says. Each new
/// rock is the long-wave average of those that it stands for (Backus, 1962; Schoenberg and Muir,
/// 1989). Only the depths that have data count.
survey::Layers upscaled_log(const core::Settings& medium, const LoggedLayers& log);

}  // namespace anisovsp::setup
