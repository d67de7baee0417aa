#pragma once

#include "anisovsp/survey/medium.hpp"
#include "setup/depth_range.hpp"

/// Cutting and joining stacks of flat layers.
namespace anisovsp::setup {

/// The layers that reach into the range. There is at least one.
survey::Layers layers_within(const survey::Layers& layers, const DepthRange& range);

/// `upper` down to that depth, and `lower` below it.
survey::Layers joined_at(survey::Layers upper, double depth, const survey::Layers& lower);

/// The position of the layer whose top is at that depth. If need be, a layer is cut in two there.
std::size_t cut_layers_at(survey::Layers& layers, double depth);

}  // namespace anisovsp::setup
