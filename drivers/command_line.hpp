#pragma once

#include "workflow/workflow.hpp"

namespace anisovsp::drivers {

/// What the user typed.
struct CommandLine {
  workflow::Request request{};
  bool wants_json = false;
  bool wants_timing = false;
  /// Help or the version, to be printed in place of running a command.
  std::string reply{};
};

/// The arguments are those after the program's name.
CommandLine parse_command_line(const std::vector<std::string>& arguments);

}  // namespace anisovsp::drivers
