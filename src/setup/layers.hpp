#pragma once

#include "anisovsp/survey/medium.hpp"
#include "keys.hpp"

namespace anisovsp::setup {

/// The tables [[layer]].
Option layer_section();
/// A layer with a gradient comes back as many thin ones. `base` is the top of whatever lies below
/// the last layer.
survey::Layers read_layers(const std::vector<core::Settings>& tables,
                           std::optional<double> base = std::nullopt);

}  // namespace anisovsp::setup
