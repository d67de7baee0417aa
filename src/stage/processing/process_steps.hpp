#pragma once

#include <string>
#include <variant>
#include <vector>

#include "anisovsp/process/steps.hpp"
#include "stage/command.hpp"

/// The steps of `process`, as a case lists them.
namespace anisovsp::stage {

using Work = std::variant<process::Step, process::Cleaning>;

struct ListedStep {
  std::string name;  ///< empty for the cleaning that the case did not ask for
  std::string place;
  Work work;
};

/// The keys of a [[process.step]] table.
std::vector<Option> step_keys();

/// Throws an InputError if there is none.
std::vector<ListedStep> read_steps(const core::Settings& options);

}  // namespace anisovsp::stage
