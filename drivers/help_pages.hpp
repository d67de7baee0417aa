#pragma once

#include "workflow/workflow.hpp"

/// What the program says of itself, all from the declarations of its options.
namespace anisovsp::drivers {

using core::Option;
using stage::Kind;
using workflow::Command;

/// The help with the unit, what is allowed and the default.
std::string flag_help(const Option& option);
/// Every long flag that the command takes.
std::vector<std::string> flags_of(const Command& command);

std::string version_text();
std::string man_page();
std::string bash_completion();

}  // namespace anisovsp::drivers
