#include "step.hpp"

namespace anisovsp::workflow {
namespace {

core::Settings study_in_estimated_rock(const core::Settings& study,
                                       const std::filesystem::path& results) {
  core::Value changed{.place = study.place()};
  for (const Option& table : case_schema().members()) {
    const std::string& name = table.name();
    if (study.has(name) && name != "layer" && name != "noise") {
      changed.set(study.value(name));
    }
  }
  core::Value medium{.key = "medium", .place = study.place("compare")};
  medium.set({results.string(), "results", medium.place});
  changed.set(medium);
  return {case_schema(), changed};
}

core::Settings options_of_step(const Step& step, const Invocation& run) {
  const Option& schema = command_named(step.command).options;
  core::Value options = run.study.table(step.command).values();
  std::erase_if(std::get<core::Value::Table>(options.data).entries, [&](const core::Value& entry) {
    return std::ranges::count(step.ignored_keys, entry.key) > 0;
  });
  std::map<std::string, std::string> flags = step.flags;
  if (run.options.flag("resume")) {
    flags["resume"] = "true";
  }
  for (const Option& option : schema.members()) {
    if (flags.contains(option.name()) && options.find(option.name()) == nullptr) {
      options.set(option.parse(flags.at(option.name())));
    }
  }
  return {schema, options};
}

}  // namespace

bool Step::reads(const std::string& file) const {
  return medium == file || std::ranges::count(inputs, file) > 0;
}

Invocation invocation_of(const Step& step, const Invocation& run) {
  const std::filesystem::path folder = run.destination();
  Invocation call = run;
  if (!step.inputs.empty()) {
    call.input_is_case = false;
    call.inputs.clear();
    for (const std::string& input : step.inputs) {
      call.inputs.emplace_back(folder / input);
    }
  }
  call.output = folder / step.output;
  if (!step.medium.empty()) {
    call.study = study_in_estimated_rock(run.study, folder / step.medium);
    call.provenance.input = call.study.to_toml();
  }
  call.options = options_of_step(step, run);
  call.reporter = run.reporter_for(step.command);
  return call;
}

}  // namespace anisovsp::workflow
