#pragma once

#include <map>

#include "workflow/own_commands.hpp"

namespace anisovsp::workflow {

/// The files of a run that the plan's steps do not name as their main output.
inline constexpr const char* run_record_name = "run.json";
inline constexpr const char* truth_name = "truth.h5";
inline constexpr const char* report_name = "report.html";
inline constexpr const char* picks_name = "picks.csv";
inline constexpr const char* tools_name = "tools.h5";

/// One command of a run, with files named from the run's folder.
struct Step {
  std::string command;
  std::vector<std::string> inputs;  ///< none for the case
  std::string output;
  /// Flags that the run adds where the case does not set them.
  std::map<std::string, std::string> flags{};
  /// Keys of the command's table that are meant for another step of the same command.
  std::vector<std::string> ignored_keys{};
  /// For `model`: the results whose rocks stand in for the case's own.
  std::string medium{};
  /// Its member in the JSON, where the command's name is taken.
  std::string alias{};
  /// Whether the run goes on, with a warning, if this step refuses its input.
  bool is_optional = false;

  const std::string& name() const { return alias.empty() ? command : alias; }
  bool reads(const std::string& file) const;
};

/// The call of a run, made into that of one of its steps.
Invocation invocation_of(const Step& step, const Invocation& run);

}  // namespace anisovsp::workflow
