// From what the user asked for to a call of a command, and from its outcome to the answer.

#include "anisovsp/io/case_file.hpp"
#include "anisovsp/io/file_info.hpp"
#include "execution.hpp"
#include "io/products.hpp"

namespace anisovsp::workflow {
namespace {

void require_count_of_inputs(const Request& request) {
  const Command& command = *request.command;
  const bool has_case = command.case_input != CaseInput::never && request.study;
  if (request.inputs.empty() && !has_case) {
    throw core::InputError("{} needs its {}", command.name(), command.input);
  }
  if (request.inputs.size() > 1 && !command.takes_many_inputs) {
    throw core::InputError("{} takes one {}, and '{}' is a second", command.name(), command.input,
                           request.inputs[1].name());
  }
}

bool has_case_as_input(const Request& request) {
  const CaseInput kind = request.command->case_input;
  if (request.inputs.empty() || kind == CaseInput::always) {
    return true;
  }
  const io::Source& input = request.inputs.front();
  return kind == CaseInput::if_toml && request.inputs.size() == 1 && input.is_file() &&
         io::extension_of(input.path()) == ".toml";
}

std::optional<std::filesystem::path> case_file_of(const Request& request) {
  const bool yields_to_flag = request.command->takes_many_inputs && request.case_file;
  if (request.inputs.empty() || !has_case_as_input(request) || yields_to_flag) {
    return request.case_file;
  }
  return request.inputs.front().path();
}

// The case, with the call's options laid over its table of the command's name.
core::Settings study_of(const Request& request) {
  const std::optional<std::filesystem::path> file = case_file_of(request);
  core::Value study =
      file ? io::read_case(*file) : request.study.value_or(core::Value{.place = "command line"});
  const std::string& name = request.command->name();
  const core::Value* written = study.find(name);
  core::Value options = written != nullptr ? request.command->options.resolve(*written)
                                           : core::Value{.key = name, .place = study.place};
  for (const core::Value& option : request.options) {
    options.set(option);
  }
  study.set(options);
  return {case_schema(), study};
}

Invocation invocation_of(const Request& request, const Front& front) {
  const Command& command = *request.command;
  const core::Settings study = study_of(request);
  Invocation call{.inputs = request.inputs,
                  .input_is_case = has_case_as_input(request),
                  .case_file = case_file_of(request),
                  .output = request.output,
                  .study = study,
                  .options = study.table(command.name()),
                  .provenance = {request.call_text, study.to_toml()},
                  .ranks = front.ranks,
                  .reporter = front.reporter_for(command.name()),
                  .note = front.note,
                  .reporter_for = front.reporter_for};
  if (call.inputs.empty()) {
    call.inputs.emplace_back(study.place());
  }
  if (!call.output && command.needs_file) {
    call.output = command.default_output;
  }
  return call;
}

std::optional<io::Source> result_for_caller(Outcome& outcome, const Command& command,
                                            const Invocation& call) {
  const io::Provenance provenance = stage::provenance_of(outcome, call.provenance);
  const std::string name = "the result of " + command.name();
  if (const auto* results = std::get_if<survey::Results>(&outcome.result)) {
    return io::Source(name, io::datasets_of(*results, provenance));
  }
  if (const auto* rows = std::get_if<survey::Observations>(&outcome.result)) {
    return io::Source(name, io::datasets_of(*rows, provenance));
  }
  if (auto* table = std::get_if<io::Arrays>(&outcome.result)) {
    return io::Source(name, std::move(*table));
  }
  if (const auto* gathers = std::get_if<io::Source>(&outcome.result)) {
    return *gathers;
  }
  if (std::holds_alternative<io::Part>(outcome.result)) {
    return io::Source(call.destination());
  }
  return std::nullopt;
}

}  // namespace

Answer perform(const Request& request, const Front& front) {
  require_count_of_inputs(request);
  const Command& command = *request.command;
  const Invocation call = invocation_of(request, front);
  Outcome outcome = execute(command, call).outcome;
  Answer answer{.summary = std::move(outcome.summary),
                .json = std::move(outcome.json),
                .files = std::move(outcome.outputs_of_stages)};
  if (front.wants_result) {
    answer.result = result_for_caller(outcome, command, call);
  }
  const auto* page = std::get_if<std::string>(&outcome.result);
  if (page != nullptr && command.name() == "report") {
    answer.page = *page;
  }
  return answer;
}

}  // namespace anisovsp::workflow
