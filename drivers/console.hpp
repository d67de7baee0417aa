#pragma once

#include <string>

#include "anisovsp/core/reporter.hpp"
#include "anisovsp/parallel/communicator.hpp"

namespace anisovsp::drivers {

/// Progress and warnings on the root's standard error: a bar on a terminal, plain lines in a log.
core::Reporter console_reporter(const std::string& stage, const parallel::Communicator& ranks);

/// Prints text on standard error, on a line of its own even if a bar is showing.
void print_note(const std::string& text);

}  // namespace anisovsp::drivers
