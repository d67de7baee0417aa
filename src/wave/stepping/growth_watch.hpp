#pragma once

#include "anisovsp/wave/model.hpp"
#include "block.hpp"

namespace anisovsp::wave {

/// Collective. Throws an Error with the step, the place and the likely cause if a velocity is not
/// finite, or is far beyond what the force, in N, can give. The second catches an instability while
/// it is still in one place.
void require_bounded(const Block& block, const Box& cells, const Plan& plan, double force,
                     Index step, const parallel::Communicator& ranks);

}  // namespace anisovsp::wave
