#include <fmt/ranges.h>

#include "anisovsp/core/error.hpp"
#include "own_commands.hpp"
#include "starting_cases.hpp"

namespace anisovsp::workflow {
namespace {

std::vector<std::string> study_names() {
  std::vector<std::string> names;
  names.reserve(starting_cases.size());
  for (const auto& entry : starting_cases) {
    names.emplace_back(entry.first);
  }
  return names;
}

Outcome run_init(const Invocation& call) {
  const std::string study = call.input().name();
  const auto* const found = std::ranges::find(starting_cases, study, &StartingCase::first);
  if (found == starting_cases.end()) {
    throw core::InputError("there is no study '{}'{}; choose one of {}", study,
                           core::suggestion(study, study_names()), fmt::join(study_names(), ", "));
  }
  const std::string path = call.destination();
  call.ranks.on_root([&] {
    if (std::filesystem::exists(path)) {
      throw core::InputError("{}: exists already; name another file with -o", path);
    }
  });
  return {fmt::format("Wrote {0}. Edit it, and then: anisovsp run {0}\n", printable(path)),
          {{"output", path}},
          std::string(found->second)};
}

}  // namespace

Command init_command() {
  return {.options = Option::table("init", "Write a commented case file to start from", {}),
          .input = "STUDY",
          .input_help = fmt::format("One of {}", fmt::join(study_names(), ", ")),
          .output_help = "The case file, which must not exist",
          .output_extensions = {".toml"},
          .default_output = "case.toml",
          .needs_file = true,
          .example = "anisovsp init stiffness -o case.toml",
          .run = run_init};
}

}  // namespace anisovsp::workflow
