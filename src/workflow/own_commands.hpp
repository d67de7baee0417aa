#pragma once

#include "stage/shared.hpp"
#include "workflow.hpp"

namespace anisovsp::workflow {

using core::Option;
using core::printable;
using stage::CaseInput;
using stage::Invocation;
using stage::Kind;
using stage::Outcome;

/// The commands that work on cases, files and other commands. Each is in the file of its name.
Command init_command();
Command run_command();
Command merge_command();
Command report_command();

}  // namespace anisovsp::workflow
