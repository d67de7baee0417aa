#pragma once

#include "step.hpp"

namespace anisovsp::workflow {

/// A table of the case that a run does not carry out.
struct Omission {
  std::string table;
  std::string reason;

  std::string text() const { return fmt::format("[{}] was not run: {}", table, reason); }
};

struct Plan {
  /// In order, without the report that ends every run.
  std::vector<Step> steps{};
  std::vector<Omission> omissions{};
  /// Whether the estimates come from the rock of the case, and can be held against it.
  bool is_synthetic = false;
};

/// A step or an omission for every table of a command that the case has.
///
/// The main line of a case leads from its first source of data to the estimates that suit them, and
/// a refusal there ends the run. The steps for all other tables are optional.
Plan plan_of(const core::Settings& study, const std::filesystem::path& folder);

}  // namespace anisovsp::workflow
