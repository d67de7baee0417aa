#pragma once

#include <filesystem>
#include <functional>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "anisovsp/core/reporter.hpp"
#include "anisovsp/core/settings.hpp"
#include "anisovsp/io/file_info.hpp"
#include "anisovsp/io/output.hpp"
#include "anisovsp/parallel/communicator.hpp"

namespace anisovsp::drivers {

using core::Option;
using Kind = core::Option::Kind;
/// NaN is written as null.
using Json = nlohmann::ordered_json;

/// One call of a command, the same on every rank.
struct Invocation {
  std::vector<std::filesystem::path> inputs;
  std::optional<std::filesystem::path> output;
  core::Settings study;    ///< the whole case file; empty if there is none
  core::Settings options;  ///< its table of the command's name, with the flags on top
  parallel::Communicator ranks;
  core::Reporter reporter;  ///< heard from the root alone
  io::Provenance provenance;
  std::vector<std::string> arguments{};  ///< as typed, after the program's name

  const std::filesystem::path& input() const { return inputs.front(); }
  /// For a command with a default output.
  std::filesystem::path required_output() const { return output.value_or(""); }
};

/// What the root prints: the summary for a person, or the JSON.
struct Outcome {
  std::string summary;
  Json json;
};

struct Command {
  /// The table of the command's name. Each member is a case key and, unless it is a table, a flag.
  Option options;
  /// What the input is, in capitals. "CASE" is read as the case file; others take `--case`.
  std::string input;
  std::string input_help;
  bool takes_many_inputs = false;
  /// Help for `-o`; empty if the command writes nothing.
  std::string output_help{};
  /// What the name given to `-o` may end in; empty if the command checks that itself.
  std::vector<std::string> output_extensions{};
  /// Where it writes without `-o`; empty if it then writes nothing.
  std::string default_output{};
  std::string example{};
  /// Other tables of the case file that this command brings, such as [grid].
  std::vector<Option> sections{};
  /// Called on every rank.
  std::function<Outcome(const Invocation&)> run{};

  const std::string& name() const { return options.name(); }
};

/// Every command, in the order of the help.
const std::vector<Command>& commands();
const Command& command_named(const std::string& name);

/// Every table that a case file may hold.
const Option& case_schema();

}  // namespace anisovsp::drivers
