#pragma once

#include <optional>

#include "command.hpp"

namespace anisovsp::drivers {

/// What the user typed, before any file is read.
struct Request {
  const Command* command = nullptr;
  std::vector<std::filesystem::path> inputs{};
  std::optional<std::filesystem::path> output{};
  std::optional<std::filesystem::path> case_file{};
  std::vector<core::Value> flags{};
  bool wants_json = false;
  bool wants_timing = false;
  std::vector<std::string> arguments{};
  /// Help or the version, to be printed in place of running a command.
  std::string reply{};
};

/// The arguments are those after the program's name.
Request parse_command_line(const std::vector<std::string>& arguments);

/// Reads the case file, and lays the flags over it.
Invocation invocation_of(const Request& request, const parallel::Communicator& ranks);

}  // namespace anisovsp::drivers
