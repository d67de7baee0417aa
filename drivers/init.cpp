#include "anisovsp/core/error.hpp"
#include "command.hpp"
#include "console.hpp"
#include "starting_cases.hpp"

namespace anisovsp::drivers {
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
  const std::string study = call.input().string();
  const auto* const found = std::ranges::find(starting_cases, study, &StartingCase::first);
  if (found == starting_cases.end()) {
    throw core::InputError("there is no study '{}'{}; choose one of {}", study,
                           core::suggestion(study, study_names()), fmt::join(study_names(), ", "));
  }
  const std::string path = call.required_output().string();
  call.ranks.on_root([&] {
    if (std::filesystem::exists(path)) {
      throw core::InputError("{}: exists already; name another file with -o", path);
    }
    io::write_text(path, found->second);
  });
  return {fmt::format("Wrote {0}. Edit it, and then: anisovsp run {0}\n", printable(path)),
          {{"output", path}}};
}

}  // namespace

Command init_command() {
  return {.options = Option::table("init", "Write a commented case file to start from", {}),
          .input = "STUDY",
          .input_help = fmt::format("One of {}", fmt::join(study_names(), ", ")),
          .output_help = "The case file, which must not exist",
          .output_extensions = {".toml"},
          .default_output = "case.toml",
          .example = "anisovsp init stiffness -o case.toml",
          .run = run_init};
}

}  // namespace anisovsp::drivers
