#include <fmt/format.h>

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/case_file.hpp"
#include "anisovsp/parallel/session.hpp"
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

std::string answer(const Request& request, const parallel::Communicator& ranks) {
  if (request.command == nullptr) {
    return request.reply;
  }
  const Command& command = *request.command;
  require_inputs_spared(request);
  const core::Settings study = read_study(request);
  const Outcome outcome = command.run({.inputs = request.inputs,
                                       .output = request.output,
                                       .study = study,
                                       .options = study.table(command.name()),
                                       .ranks = ranks,
                                       .reporter = console_reporter(command.name(), ranks),
                                       .provenance = {request.typed, study.to_toml()}});
  if (request.wants_json) {
    return outcome.json.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
  }
  return outcome.summary;
}

}  // namespace
}  // namespace anisovsp::drivers

int main(int argc, char** argv) {
  using namespace anisovsp;
  const parallel::Session session;
  return session.run(
      [&] {
        const auto ranks = parallel::Communicator::world();
        const std::string text =
            drivers::answer(drivers::parse_command_line(std::span(argv, argc)), ranks);
        if (ranks.is_root()) {
          fmt::print("{}", text);
          std::fflush(stdout);
        }
      },
      [](const std::string& cause) { drivers::print_note("error: " + drivers::printable(cause)); });
}
