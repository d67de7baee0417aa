#pragma once

#include "anisovsp/wave/model.hpp"
#include "coefficients.hpp"

namespace anisovsp::wave {

/// The medium on one rank's cells. Through the absorbing zones it goes on as it is at the edge of
/// the physical grid.
Coefficients discretise(const Study& study, const Plan& plan, const Storage& storage, Index lanes);

}  // namespace anisovsp::wave
