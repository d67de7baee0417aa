#pragma once

#include "anisovsp/parallel/checkpoint.hpp"
#include "anisovsp/survey/results.hpp"
#include "command.hpp"

namespace anisovsp::drivers {

struct SweepFindings {
  survey::Results results;
  Outcome outcome;
};

/// Collective. Does whatever of the call's sweep the checkpoint does not hold.
SweepFindings sweep_with(const Invocation& call, const parallel::Checkpoint& checkpoint);

}  // namespace anisovsp::drivers
