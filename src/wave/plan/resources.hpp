#pragma once

#include "anisovsp/wave/model.hpp"
#include "decomposition.hpp"

namespace anisovsp::wave {

/// Collective. Its share of the node's cores, unless OMP_NUM_THREADS says otherwise.
int threads_per_rank(const parallel::Communicator& ranks);

/// The bytes of the third-level cache over the processors that share it; 0 if that is not known.
Index cache_per_core();

/// The fields and coefficients of one rank of a group.
double block_bytes(const Study& study, const Plan& plan, const Decomposition& cut, int rank);
/// The records of a group's busiest run.
double record_bytes(const Study& study, const Plan& plan);

/// Collective. Sets the plan's bytes. Throws an InputError if a node has too little memory.
void require_memory(const Study& study, const parallel::Communicator& ranks, Plan& plan);

}  // namespace anisovsp::wave
