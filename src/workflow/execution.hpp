#pragma once

#include "own_commands.hpp"

namespace anisovsp::workflow {

struct Execution {
  Outcome outcome;
  /// On the root.
  std::vector<std::filesystem::path> written{};
};

/// Collective. Does all that surrounds a command's computation: it guards the inputs, keeps the
/// checkpoint, draws the figures and writes the outputs.
Execution execute(const Command& command, const Invocation& call);

/// Collective. The computation alone, with the call's options for PETSc and no other stage's.
Outcome compute(const Command& command, const Invocation& call);

}  // namespace anisovsp::workflow
