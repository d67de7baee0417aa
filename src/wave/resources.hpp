#pragma once

#include "shooting.hpp"
#include "timeline.hpp"

namespace anisovsp::wave {

/// Collective. OMP_NUM_THREADS if it is set, or else the rank's share of the node's cores.
int threads_per_rank(const parallel::Communicator& ranks);

/// Collective. The bytes that all ranks will hold; an InputError if a node has not that many.
double require_memory(const Study& study, const Plan& plan, const ShootingScheme& scheme,
                      const Timeline& timeline, const parallel::Communicator& ranks);

}  // namespace anisovsp::wave
