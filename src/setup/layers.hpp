#pragma once

#include "anisovsp/survey/medium.hpp"
#include "keys.hpp"

namespace anisovsp::setup {

/// The tables [[layer]].
Option layer_section();
/// A layer with a gradient comes back as many thin ones.
survey::Layers read_layers(const std::vector<core::Settings>& tables);

}  // namespace anisovsp::setup
