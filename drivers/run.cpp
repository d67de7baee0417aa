#include "anisovsp/io/results_file.hpp"
#include "console.hpp"
#include "pictures.hpp"
#include "saved_work.hpp"
#include "stages.hpp"
#include "truth.hpp"

namespace anisovsp::drivers {
namespace {

// Runs stages, but for those whose input and output are as the folder's record says.
class StageRunner {
 public:
  explicit StageRunner(const Invocation& run) : run_(run), folder_(run.required_output()) {
    if (run.ranks.is_root()) {
      earlier_ = read_run_record(folder_);
    }
  }

  void add(const Stage& stage) {
    Invocation call = invocation_of(stage, run_);
    Json entry = {{"command", stage.command}, {"input", input_fingerprint(call, stage.command)}};
    if (run_.ranks.max(run_.ranks.is_root() && is_current(stage, entry) ? 1 : 0) > 0) {
      entry = run_.ranks.is_root() ? earlier_[stage.output] : entry;
      skipped_.push_back(stage.output);
      note(fmt::format("{}: {} is up to date", stage.command, stage.output));
    } else {
      call.reporter.warn = [&entry, show = call.reporter.warn](const std::string& text) {
        entry["warnings"].push_back(text);
        show(text);
      };
      const Outcome outcome = command_named(stage.command).run(call);
      entry["output"] = run_.ranks.is_root() ? written_by(stage) : "";
      entry["json"] = outcome.json;
      note(outcome.summary);
    }
    done_[stage.output] = earlier_[stage.output] = entry;
    results_[stage.medium.empty() ? stage.command : "remodel"] = entry["json"];
    keep_record(earlier_);
  }

  // The record then lists this run's stages alone.
  Json finish() {
    keep_record(done_);
    results_["skipped"] = skipped_;
    return results_;
  }

 private:
  // The files that a stage writes beside its output count too.
  std::string written_by(const Stage& stage) const {
    std::string fingerprints = io::file_fingerprint(folder_ / stage.output);
    for (const auto& flag : stage.flags) {
      fingerprints += flag.first == "traveltimes" ? "" : io::file_fingerprint(flag.second);
    }
    return fingerprints;
  }

  bool is_current(const Stage& stage, const Json& entry) const {
    const Json before = earlier_.value(stage.output, Json());
    return !run_.options.flag("force") && before.is_object() &&
           before.value("input", Json()) == entry["input"] &&
           before.value("output", Json()) == written_by(stage);
  }

  void keep_record(const Json& record) const {
    run_.ranks.on_root([&] {
      io::write_text(folder_ / run_record_name,
                     record.dump(-1, ' ', false, Json::error_handler_t::replace));
    });
  }

  void note(const std::string& text) const {
    if (run_.ranks.is_root()) {
      print_note(text);
    }
  }

  const Invocation& run_;
  std::filesystem::path folder_;
  Json earlier_ = Json::object();
  Json done_ = Json::object();
  Json results_;
  std::vector<std::string> skipped_;
};

Outcome plan_only(const Invocation& call, const std::vector<Stage>& stages) {
  Outcome outcome;
  if (stages.front().command == "model") {
    Stage trial = stages.front();
    trial.flags["dry_run"] = "true";
    outcome = command_named("model").run(invocation_of(trial, call));
  }
  std::vector<std::string> names(stages.size());
  std::ranges::transform(stages, names.begin(), &Stage::command);
  outcome.summary += fmt::format("stages    {}, report\n", fmt::join(names, ", "));
  outcome.json["stages"] = names;
  return outcome;
}

// Adds the table of true and estimated constants, if the study was synthetic.
void hold_against_truth(const Invocation& call, Outcome& outcome) {
  const std::filesystem::path folder = call.required_output();
  const Json& stages = outcome.json;
  const bool is_synthetic = stages.contains("model") || stages.contains("tensor");
  if (!is_synthetic || !call.study.has("receivers")) {
    std::filesystem::remove(folder / truth_name);
    return;
  }
  const survey::Results truth = truth_at_receivers(call.study, stages.value("model", Json()));
  io::write_results(folder / truth_name, truth, call.provenance);
  if (!stages.contains("invert")) {
    return;
  }
  survey::Results profile = io::read_results(folder / "estimates.h5");
  add_truth(truth, profile);
  const std::vector<double>& depths = profile.at("depth").values;
  const double wanted = call.options.optional_number("depth").value_or(depths[depths.size() / 2]);
  const auto distance = [&](double depth) { return std::abs(depth - wanted); };
  const Outcome shown =
      truth_table(profile, std::ranges::min_element(depths, {}, distance) - depths.begin());
  outcome.summary += shown.summary;
  outcome.json["shown"] = shown.json;
}

Outcome report_on_run(const Invocation& call) {
  const std::filesystem::path folder = call.required_output();
  Stage stage{"report", {"."}, "report.html"};
  stage.flags = {{"title", call.input().string()}, {"pictures", folder / "figures"}};
  if (const auto depth = call.options.optional_number("depth")) {
    stage.flags["depths"] = fmt::format("{}", *depth);
  }
  return command_named("report").run(invocation_of(stage, call));
}

Outcome run_stages(const Invocation& call) {
  const std::vector<Stage> stages = stages_of(call.study, call.required_output());
  if (call.options.flag("dry_run") || call.study.table("model").flag("dry_run")) {
    return plan_only(call, stages);
  }
  make_folder(call.required_output(), call.ranks);
  StageRunner runner(call);
  for (const Stage& stage : stages) {
    runner.add(stage);
  }
  Outcome outcome{"", runner.finish()};
  call.ranks.on_root([&] { hold_against_truth(call, outcome); });
  const Outcome report = report_on_run(call);
  outcome.json["report"] = report.json;
  outcome.summary += fmt::format("{}Its figures and every stage's output are in {}.\n",
                                 report.summary, printable(call.required_output().string()));
  return outcome;
}

}  // namespace

Command run_command() {
  return {
      .options = Option::table(
          "run", "Take a case through the stages that it names, and report on it",
          {Option(Kind::flag, "dry_run",
                  "Print the stages and the plan of the modelling, and stop"),
           Option(Kind::flag, "resume", "Let each stage go on from its checkpoint, if it has one")
               .incidental(),
           Option(Kind::flag, "force", "Also run the stages whose input has not changed"),
           Option(Kind::number, "depth", "The level to print and draw; by default the middle one")
               .unit("m")}),
      .input = "CASE",
      .input_help = "The case file",
      .output_help = "A folder for every stage's output",
      .default_output = "results",
      .example = "mpirun -n 2 anisovsp run inputs/quickstart/case.toml -o results",
      .run = run_stages};
}

}  // namespace anisovsp::drivers
