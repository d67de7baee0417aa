#pragma once

#include "anisovsp/wave/model.hpp"

namespace anisovsp::wave {

/// Collective. Sets the plan's groups and blocks: as the study gives them, or else those that
/// finish soonest in the memory that there is.
void choose_groups(const Study& study, const parallel::Communicator& ranks, Plan& plan);

}  // namespace anisovsp::wave
