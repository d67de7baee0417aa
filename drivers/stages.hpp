#pragma once

#include <map>

#include "command.hpp"

namespace anisovsp::drivers {

/// One command of a run, with files named from the run's folder.
struct Stage {
  std::string command;
  std::vector<std::string> inputs;  ///< none for the case file
  std::string output;
  /// Flags that the run adds where the case does not set them.
  std::map<std::string, std::string> flags{};
  /// For `model`: the results whose rocks stand in for the case's own.
  std::string medium{};
};

/// What the case's tables ask for, in order.
std::vector<Stage> stages_of(const core::Settings& study, const std::filesystem::path& folder);

/// The call of a run, made into that of one of its stages.
Invocation invocation_of(const Stage& stage, const Invocation& run);

/// What each stage of a run was given and gave, by the name of its output.
inline constexpr const char* run_record_name = "run.json";
inline constexpr const char* truth_name = "truth.h5";
inline constexpr const char* picks_name = "picks.csv";
inline constexpr const char* tools_name = "tools.h5";

/// Empty if the folder has no record, or a damaged one.
Json read_run_record(const std::filesystem::path& folder);

}  // namespace anisovsp::drivers
