#pragma once

#include "shooting.hpp"

namespace anisovsp::wave {

/// The part of the layers that matters: the survey, a free surface, and every place from which a
/// top sends an echo that returns within the record.
Bounds bounds_in_reach(const Study& study, const survey::Layers& layers);

}  // namespace anisovsp::wave
