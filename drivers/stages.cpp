#include "stages.hpp"

#include <fstream>

#include "anisovsp/core/error.hpp"
#include "console.hpp"

namespace anisovsp::drivers {
namespace {

bool has_any(const core::Settings& study, std::initializer_list<const char*> tables) {
  return std::ranges::any_of(tables, [&](const char* table) { return study.has(table); });
}

// The stage that the data come from, if the case has any.
std::optional<Stage> first_stage(const core::Settings& study) {
  if (study.has("import")) {
    return Stage{"import", {}, "gathers.h5"};
  }
  if (study.has("events")) {
    return Stage{"events", {}, "gathers.h5"};
  }
  if (study.has("traveltimes")) {
    return Stage{"traveltimes", {}, "times.csv"};
  }
  if (study.table("tensor").has("observations")) {
    study.table("tensor").reject("observations", "a run names its own files; leave this out");
  }
  if (study.has("tensor") && !study.has("time")) {
    return Stage{"tensor", {}, "tensor.h5"};
  }
  if (study.has("time") || !has_any(study, {"design", "sweep", "checkshot"})) {
    return Stage{"model", {}, "gathers.h5"};
  }
  return std::nullopt;
}

void add_estimates(const core::Settings& study, const std::string& observations,
                   std::vector<Stage>& stages) {
  if (study.has("vti")) {
    stages.push_back({"vti", {observations}, "vti.h5"});
  }
  if (!study.has("vti") || study.has("invert")) {
    stages.push_back({"invert", {observations}, "estimates.h5"});
  }
}

void add_comparison(const core::Settings& study, const std::string& gathers,
                    std::vector<Stage>& stages) {
  if (stages.back().command != "invert" || !study.table("invert").has("density")) {
    study.reject("compare", "needs [invert] with a density, to model the estimated rock");
  }
  stages.push_back(
      {.command = "model", .inputs = {}, .output = "remodelled.h5", .medium = "estimates.h5"});
  stages.push_back({"compare", {gathers, "remodelled.h5"}, "comparison.h5"});
}

Stage checkshot_stage(const core::Settings& study, const std::string& input,
                      const std::filesystem::path& folder) {
  Stage stage{"checkshot", {input}, "checkshot.h5", {{"write_layers", folder / "layers.csv"}}};
  if (study.table("checkshot").has("sonic")) {
    stage.flags["write_log"] = folder / "calibrated.las";
  }
  return stage;
}

void add_stages_after_gathers(const core::Settings& study, const std::filesystem::path& folder,
                              std::vector<Stage>& stages) {
  if (study.has("process")) {
    stages.push_back({"process",
                      {stages.back().output},
                      "processed.h5",
                      {{"write_tools", folder / tools_name}}});
  }
  const std::string gathers = stages.back().output;
  if (study.has("checkshot") && !study.table("checkshot").has("table")) {
    stages.push_back(checkshot_stage(study, gathers, folder));
  }
  if (study.has("split")) {
    stages.push_back({"split", {gathers}, "splitting.h5"});
  }
  if (study.has("tomo")) {
    stages.push_back({"measure", {gathers}, "times.csv", {{"traveltimes", "true"}}});
    stages.push_back({"tomo", {"times.csv"}, "tomography.h5"});
  } else if (!has_any(study, {"split", "checkshot"}) ||
             has_any(study, {"measure", "invert", "vti"})) {
    stages.push_back(
        {"measure", {gathers}, "observations.csv", {{"write_picks", folder / picks_name}}});
    add_estimates(study, "observations.csv", stages);
  }
  if (study.has("compare")) {
    add_comparison(study, gathers, stages);
  }
}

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

}  // namespace

std::vector<Stage> stages_of(const core::Settings& study, const std::filesystem::path& folder) {
  std::vector<Stage> stages;
  if (const std::optional<Stage> first = first_stage(study)) {
    stages.push_back(*first);
    if (first->command == "traveltimes") {
      stages.push_back({"tomo", {first->output}, "tomography.h5"});
    } else if (first->command == "tensor") {
      stages.back().flags["observations"] = folder / "observations.csv";
      add_estimates(study, "observations.csv", stages);
    } else {
      add_stages_after_gathers(study, folder, stages);
    }
  }
  if (const core::Settings own = study.table("checkshot"); own.has("table")) {
    stages.push_back(checkshot_stage(study, std::filesystem::absolute(own.path("table")), folder));
  } else if (study.has("checkshot") &&
             std::ranges::count(stages, "checkshot", &Stage::command) == 0) {
    study.reject("checkshot", "needs gathers from [import] or from modelling, or else a table");
  }
  for (const std::string command : {"design", "sweep"}) {
    if (study.has(command)) {
      stages.push_back({command, {}, command + ".h5"});
    }
  }
  return stages;
}

Invocation invocation_of(const Stage& stage, const Invocation& run) {
  const std::filesystem::path folder = run.required_output();
  const Option& schema = command_named(stage.command).options;
  Invocation call = run;
  if (!stage.inputs.empty()) {
    call.inputs.clear();
    for (const std::string& input : stage.inputs) {
      call.inputs.push_back(folder / input);
    }
  }
  call.output = folder / stage.output;
  if (!stage.medium.empty()) {
    call.study = study_in_estimated_rock(run.study, folder / stage.medium);
    call.provenance.input = call.study.to_toml();
  }
  core::Value options = run.study.has(stage.command) ? run.study.value(stage.command)
                                                     : core::Value{.place = run.study.place()};
  std::map<std::string, std::string> flags = stage.flags;
  if (run.options.flag("resume")) {
    flags["resume"] = "true";
  }
  for (const Option& option : schema.members()) {
    if (flags.contains(option.name()) && options.find(option.name()) == nullptr) {
      options.set(option.parse(flags.at(option.name())));
    }
  }
  call.options = core::Settings(schema, options);
  call.reporter = console_reporter(stage.command, run.ranks);
  return call;
}

Json read_run_record(const std::filesystem::path& folder) {
  const Json record = Json::parse(std::ifstream(folder / run_record_name), nullptr, false);
  return record.is_object() ? record : Json::object();
}

}  // namespace anisovsp::drivers
