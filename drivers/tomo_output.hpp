#pragma once

#include "anisovsp/survey/results.hpp"
#include "command.hpp"

namespace anisovsp::drivers {

Outcome tomo_outcome(const survey::Results& results);

/// Fails now, rather than after the work, if the output or a folder cannot be written. Collective.
void prepare_tomo_files(const Invocation& call);
/// The output and the tables that the call asks for. From one rank.
void write_tomo_files(const Invocation& call, const survey::Results& results);

}  // namespace anisovsp::drivers
