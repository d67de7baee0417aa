#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "stage/command.hpp"

/// All that a front needs: the table of commands, and a way to perform one.
namespace anisovsp::workflow {

using stage::Command;
using stage::Json;

/// Every command, in the order of the help.
const std::vector<Command>& commands();
const Command& command_named(const std::string& name);
/// Every table that a case file may hold.
const core::Option& case_schema();

/// What the user asked for, before any file is read.
struct Request {
  const Command* command = nullptr;
  /// Empty if the input is `study`.
  std::vector<io::Source> inputs{};
  /// Without it the result is only returned, unless the command `needs_file`.
  std::optional<std::filesystem::path> output{};
  std::optional<std::filesystem::path> case_file{};
  /// The tables of a case, in place of a file.
  std::optional<core::Value> study{};
  /// Entries of the command's table, each with its key and place. They win over the case's.
  std::vector<core::Value> options{};
  /// The call as the user wrote it, which every HDF5 file stores.
  std::string call_text{};
};

/// Where the work runs, and how it speaks. The root alone is heard.
struct Front {
  parallel::Communicator ranks;
  /// Progress and warnings for the stage of that name.
  std::function<core::Reporter(const std::string&)> reporter_for{};
  /// Lines that are neither, such as the plan of the modelling.
  std::function<void(const std::string&)> note{};
  /// Whether the answer should carry the `result`.
  bool wants_result = false;
};

struct Answer {
  /// Whole on the root; other ranks may lack them.
  std::string summary;
  Json json;
  /// On every rank: arrays with the names of the HDF5 output, the columns of a table that has no
  /// HDF5 form, or the HDF5 file that gathers went to. Absent if the command makes no data.
  std::optional<io::Source> result{};
  /// For `run`: the file that each stage wrote, by the stage's name in the JSON.
  std::vector<std::pair<std::string, std::filesystem::path>> files{};
  /// For `report`: the HTML.
  std::string page{};
};

/// Collective. Reads the case, refuses outputs that would replace an input, computes, and lets all
/// outputs appear together. Bad input is a core::InputError.
Answer perform(const Request& request, const Front& front);

}  // namespace anisovsp::workflow
