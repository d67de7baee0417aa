#pragma once

#include <optional>
#include <string>

#include "wave/medium/relaxation.hpp"

namespace anisovsp::wave {

/// Throws an InputError if a layer's Q or the reference frequency is not positive.
void require_positive_qualities(const Study& study);

/// What keeps finite differences from modelling the rock's Q, if anything does.
std::optional<std::string> quality_fault(const survey::Rock& rock, const Relaxation& relaxation);

}  // namespace anisovsp::wave
