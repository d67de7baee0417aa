#pragma once

#include <string>

#include "own_commands.hpp"

namespace anisovsp::workflow {

/// It changes with whatever can change the command's result: the program, the input, the options,
/// the case and the content of the files that they name. It reads those, so one rank should ask.
std::string input_fingerprint(const Command& command, const Invocation& call);

/// Collective. The same, from the root to all ranks.
std::string shared_input_fingerprint(const Command& command, const Invocation& call);

}  // namespace anisovsp::workflow
