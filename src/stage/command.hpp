#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "invocation.hpp"
#include "outcome.hpp"

namespace anisovsp::stage {

/// Whether a command's input is the case itself.
enum class CaseInput : std::uint8_t { never, if_toml, always };

/// The one declaration of a command. The command line, Python, the schema of a case, the reference
/// page and the rule that no output replaces an input all follow from it.
///
/// It reads its inputs, the case file, the files that its options name, and those named in
/// `reads_tables`. It writes its output and the files of the options that are `written`.
struct Command {
  /// The table of the command's name. Each member is a case key and, unless it is a table, a flag.
  Option options;
  /// What the input is, in capitals.
  std::string input;
  std::string input_help;
  CaseInput case_input = CaseInput::never;
  bool takes_many_inputs = false;
  /// Help for `-o`; empty if the command writes nothing.
  std::string output_help{};
  /// What the name given to `-o` may end in; empty if it is a folder.
  std::vector<std::string> output_extensions{};
  /// Where the command line writes without `-o`; empty if it then writes nothing.
  std::string default_output{};
  /// Whether the output has no form in memory, so that every front falls back on the default.
  bool needs_file = false;
  std::string example{};
  /// Other tables of the case file that this command brings, such as [grid].
  std::vector<Option> sections{};
  /// The other tables of the case whose files it reads.
  std::vector<std::string> reads_tables{};
  /// Any files that it writes besides those that the user names.
  std::function<std::vector<std::filesystem::path>(const Invocation&)> also_writes{};
  /// Called on every rank.
  std::function<Outcome(const Invocation&)> run{};

  const std::string& name() const { return options.name(); }
};

}  // namespace anisovsp::stage
