#pragma once

#include <optional>
#include <span>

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
  std::string typed{};
  /// Help or the version, to be printed in place of running a command.
  std::string reply{};
};

Request parse_command_line(std::span<char*> arguments);

}  // namespace anisovsp::drivers
