#include <fmt/ranges.h>

#include "anisovsp/io/results_file.hpp"
#include "io/output_group.hpp"
#include "runner.hpp"
#include "stage/truth.hpp"
#include "workflow/execution.hpp"

namespace anisovsp::workflow {
namespace {

Outcome plan_only(const Invocation& call, const Plan& plan) {
  Outcome outcome;
  if (plan.steps.front().command == "model") {
    Step trial = plan.steps.front();
    trial.ignored_keys = {"dry_run"};
    trial.flags["dry_run"] = "true";
    outcome = compute(command_named("model"), invocation_of(trial, call));
  }
  std::vector<std::string> names(plan.steps.size());
  std::ranges::transform(plan.steps, names.begin(), &Step::command);
  outcome.summary += fmt::format("stages    {}, report\n", fmt::join(names, ", "));
  outcome.json["stages"] = names;
  outcome.json["not_run"] = omissions_json(plan.omissions);
  return outcome;
}

// Adds the table of true and estimated constants at one level.
void hold_against_truth(const Invocation& call, const survey::Results& truth, Outcome& outcome) {
  survey::Results profile =
      io::read_results(std::filesystem::path(call.destination()) / "estimates.h5");
  stage::add_truth(truth, profile);
  const std::vector<double>& depths = profile.at("depth").values;
  const double wanted = call.options.optional_number("depth").value_or(depths[depths.size() / 2]);
  const Outcome shown = stage::truth_table(profile, core::nearest_index(depths, wanted));
  outcome.summary += shown.summary;
  outcome.json["shown"] = shown.json;
}

void add_truth_of_study(const Invocation& call, Runner& runner, Outcome& outcome) {
  const Json& stages = outcome.json;
  if (!call.study.has("receivers") || !(stages.contains("model") || stages.contains("tensor"))) {
    return;
  }
  const survey::Results truth =
      stage::truth_at_receivers(call.study, stages.value("model", Json()));
  runner.keep_truth(truth);
  if (stages.contains("invert")) {
    hold_against_truth(call, truth, outcome);
  }
}

Step report_step(const Invocation& call) {
  Step step{"report", {"."}, report_name};
  step.flags = {{"title", call.input().name()},
                {"pictures", std::filesystem::path(call.destination()) / "figures"}};
  if (const auto depth = call.options.optional_number("depth")) {
    step.flags["depths"] = fmt::format("{}", *depth);
  }
  return step;
}

Outcome run_case(const Invocation& call) {
  const Plan plan = plan_of(call.study, call.destination());
  Runner runner(plan, report_step(call), call);
  for (const Omission& omission : plan.omissions) {
    call.reporter.warn(omission.text());
  }
  if (call.options.flag("dry_run") || call.study.table("model").flag("dry_run")) {
    return plan_only(call, plan);
  }
  io::OutputGroup folder_unless_empty(call.ranks);
  call.ranks.on_root([&] { folder_unless_empty.make_folder(call.destination()); });
  Outcome outcome = runner.take_steps();
  if (plan.is_synthetic) {
    call.ranks.on_root([&] { add_truth_of_study(call, runner, outcome); });
  }
  const Outcome report = runner.finish_with_report();
  outcome.json["report"] = report.json;
  outcome.summary += fmt::format("{}Its figures and every stage's output are in {}.\n",
                                 report.summary, printable(call.destination()));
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
      .case_input = CaseInput::always,
      .output_help = "A folder for every stage's output",
      .default_output = "results",
      .needs_file = true,
      .example = "mpirun -n 2 anisovsp run inputs/quickstart/case.toml -o results",
      .run = run_case};
}

}  // namespace anisovsp::workflow
