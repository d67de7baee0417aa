#pragma once

#include "anisovsp/survey/medium.hpp"

namespace anisovsp::wave {

/// How many metres of a layer lie between two depths.
double thickness_between(const survey::Layers& layers, std::size_t layer, double top,
                         double bottom);

/// The one rock that long waves cannot tell from the layers between two depths (Schoenberg and
/// Muir, 1989).
survey::Rock average_between(const survey::Layers& layers, double top, double bottom);

}  // namespace anisovsp::wave
