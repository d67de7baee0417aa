#include "anisovsp/core/error.hpp"
#include "anisovsp/io/case_file.hpp"
#include "command_line.hpp"
#include "console.hpp"

namespace anisovsp::drivers {
namespace {

core::Settings read_study(const Request& request) {
  core::Value study{.place = "command line"};
  if (request.case_file) {
    study = io::read_case(*request.case_file);
  }
  const std::string& name = request.command->name();
  const core::Value* written = study.find(name);
  core::Value options = written != nullptr ? request.command->options.resolve(*written)
                                           : core::Value{.key = name, .place = study.place};
  for (const core::Value& flag : request.flags) {
    options.set(flag);
  }
  study.set(options);
  return {case_schema(), study};
}

void require_inputs_spared(const Request& request) {
  std::vector<std::filesystem::path> inputs = request.inputs;
  if (request.case_file) {
    inputs.push_back(*request.case_file);
  }
  for (const std::filesystem::path& input : inputs) {
    std::error_code absent;
    if (request.output && std::filesystem::equivalent(input, *request.output, absent)) {
      throw core::InputError("{}: the output would replace this input", input.string());
    }
  }
}

}  // namespace

Invocation invocation_of(const Request& request, const parallel::Communicator& ranks) {
  require_inputs_spared(request);
  const std::string& name = request.command->name();
  const core::Settings study = read_study(request);
  return {.inputs = request.inputs,
          .output = request.output,
          .study = study,
          .options = study.table(name),
          .ranks = ranks,
          .reporter = console_reporter(name, ranks),
          .provenance = {fmt::format("anisovsp {}", fmt::join(request.arguments, " ")),
                         study.to_toml()},
          .arguments = request.arguments};
}

}  // namespace anisovsp::drivers
