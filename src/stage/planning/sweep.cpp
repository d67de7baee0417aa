#include "anisovsp/invert/sweep.hpp"
#include "anisovsp/core/error.hpp"
#include "error_maps.hpp"
#include "io/readers.hpp"
#include "planned_survey.hpp"
#include "stage/estimation/estimate_output.hpp"
#include "stage/estimation/estimation_options.hpp"
#include "stage/shared.hpp"
#include "stage/stages.hpp"

namespace anisovsp::stage {
namespace {

using invert::Scatter;
using invert::SweepCase;

// The two lists are paired in order, and a lone value goes with each of the other list.
std::vector<SweepCase> noise_levels(const core::Settings& given) {
  const auto list = [&](const std::string& key) {
    return given.has(key) ? given.numbers(key) : std::vector{survey::unmeasured};
  };
  const std::vector<double> percents = list("slowness_error");
  const std::vector<double> degrees = list("polarization_error");
  if (percents.size() != degrees.size() && std::min(percents.size(), degrees.size()) > 1) {
    given.reject("polarization_error", "must have one value, or as many as slowness_error");
  }
  std::vector<SweepCase> levels(std::max(percents.size(), degrees.size()));
  for (std::size_t index = 0; index < levels.size(); ++index) {
    levels[index] = {percents[index % percents.size()], degrees[index % degrees.size()]};
  }
  return levels;
}

std::vector<SweepCase> sweep_cases(const core::Settings& given) {
  std::vector<SweepCase> cases;
  for (const SweepCase& noise : noise_levels(given)) {
    for (const double aperture : given.numbers("apertures")) {
      for (const core::Index scenario : given.integers("scenarios")) {
        for (const std::string& name : given.texts("estimators")) {
          const auto estimator = named<invert::Estimator>(invert::estimator_names, name);
          if (estimator != invert::Estimator::linear || scenario == 1) {
            cases.push_back({noise.slowness_error, noise.polarization_error, aperture,
                             static_cast<int>(scenario), estimator});
          }
        }
      }
    }
  }
  if (cases.empty()) {
    given.reject("estimators", "the linear estimator needs scenario 1");
  }
  return cases;
}

survey::Observations sweep_rows(const Invocation& call, invert::SweepOptions& options) {
  if (!call.input_is_case) {
    return io::read_observations(call.input());
  }
  for (const char* key : {"slowness_error", "polarization_error"}) {
    if (!call.options.has(key)) {
      call.options.reject(key, "is needed, since a case's own rows have no noise");
    }
  }
  const std::vector<double> depths = planned_depths(call);
  const PlannedRocks rocks(call, depths);
  survey::Observations rows;
  for (const double depth : depths) {
    const elastic::Stiffness& rock = options.truths.emplace_back(rocks.at(depth));
    std::ranges::move(planned_rows(call, rock, depth), std::back_inserter(rows));
  }
  return rows;
}

Json scatter_json(const Scatter& scatter) {
  const invert::ScatterSummary summary = invert::summary_of(scatter);
  return {{"depth", scatter.depth},
          {"failure", scatter.failure.empty() ? Json() : Json(scatter.failure)},
          {"slowness_error", scatter.conditions.slowness_error},
          {"polarization_error", scatter.conditions.polarization_error},
          {"aperture", scatter.conditions.aperture},
          {"scenario", scatter.conditions.scenario},
          {"estimator", name_of(invert::estimator_names, scatter.conditions.estimator)},
          {"failed_realizations", scatter.failed},
          {"truth", constants_json(scatter.truth)},
          {"mean", constants_json(scatter.mean)},
          {"bias", constants_json(scatter.mean - scatter.truth)},
          {"std", constants_json(scatter.deviation)},
          {"predicted", constants_json(scatter.predicted)},
          {"coverage", constants_json(scatter.coverage)},
          {"summary",
           {{"bias", summary.bias},
            {"std", summary.deviation},
            {"predicted", summary.predicted},
            {"coverage", summary.coverage}}}};
}

std::string sweep_text(const std::vector<Scatter>& scatters) {
  std::string text = fmt::format(
      "Root mean square over the constants that are seen, in km^2/s^2\n"
      "{:>9}{:>14}{:>9}{:>9} {:<20}{:>8}{:>8}{:>10}{:>9}{:>7}{:>7}\n",
      "depth, m", "noise %, deg", "aperture", "scenario", "estimator", "bias", "spread",
      "predicted", "coverage", "unseen", "failed");
  for (const Scatter& scatter : scatters) {
    const SweepCase& own = scatter.conditions;
    const invert::ScatterSummary summary = invert::summary_of(scatter);
    text += fmt::format(
        "{:9.1f}{:7.3g}{:7.3g}{:9g}{:9} {:<20}{:8.4f}{:8.4f}{:10.4f}{:8.1f}%{:7}{:7}\n",
        scatter.depth, own.slowness_error, own.polarization_error, own.aperture, own.scenario,
        name_of(invert::estimator_names, own.estimator), summary.bias, summary.deviation,
        summary.predicted, summary.coverage, scatter.mean.array().isNaN().count(), scatter.failed);
  }
  return text;
}

Outcome sweep_stiffness(const Invocation& call) {
  const core::Settings& given = call.options;
  invert::SweepOptions options{.cases = sweep_cases(given),
                               .realizations = given.integer("realizations"),
                               .seed = static_cast<std::uint64_t>(given.integer("seed")),
                               .is_bootstrap = given.flag("bootstrap"),
                               .symmetry = read_symmetry(given),
                               .axes = read_axes(given)};
  const survey::Observations rows = sweep_rows(call, options);
  if (options.is_bootstrap &&
      std::ranges::count(rows, rows.front().shot, &survey::Observation::shot) == std::ssize(rows)) {
    given.reject("bootstrap", "needs shot numbers, and the rows all have the same one");
  }
  const std::vector<invert::Level> levels = invert::levels_of(rows, given.number("window"));
  const std::vector<Scatter> scatters =
      invert::sweep(rows, levels, options, call.ranks, call.reporter, call.checkpoint());
  if (std::ranges::none_of(scatters, &std::string::empty, &Scatter::failure)) {
    throw NothingFitted(call.input().name(), scatters.front().depth, scatters.front().failure);
  }
  survey::Results results = invert::sweep_results(scatters);
  results.notes["method"] = options.is_bootstrap ? "bootstrap over shots" : "added noise";

  Outcome outcome{sweep_text(scatters), {{"realizations", options.realizations}}};
  for (std::size_t index = 0; index < scatters.size(); ++index) {
    outcome.json["cases"][index / levels.size()]["levels"].push_back(scatter_json(scatters[index]));
  }
  outcome.json["levels"] = Json(outcome.json["cases"][0]["levels"]);
  hand_over(std::move(results), call.reporter, outcome);
  return outcome;
}

Outcome run_sweep(const Invocation& call) {
  return call.options.has("vti") ? sweep_error_maps(call) : sweep_stiffness(call);
}

std::vector<Option> sweep_options() {
  std::vector<Option> options = {
      Option(Kind::numbers, "slowness_error", "Noise to add; by default what the rows show")
          .unit("%")
          .at_least(0)
          .at_most(50),
      Option(Kind::numbers, "polarization_error", "Noise to add, paired with slowness_error")
          .unit("degrees")
          .at_least(0)
          .at_most(45),
      Option(Kind::numbers, "apertures", "Keep the normals this near the vertical")
          .unit("degrees")
          .above(0)
          .at_most(90)
          .by_default(90),
      Option(Kind::integers, "scenarios", "As for invert").at_least(1).at_most(3).by_default(1),
      Option(Kind::texts, "estimators", "As for invert; linear is tried in scenario 1 only")
          .one_of(invert::estimator_names)
          .by_default("likelihood"),
      Option(Kind::integer, "realizations", "For each case and level")
          .at_least(2)
          .at_most(1e6)
          .by_default(100),
      Option(Kind::integer, "seed", "Of the random numbers").at_least(0).by_default(0),
      Option(Kind::flag, "bootstrap",
             "Draw the shots anew with replacement, in place of adding noise"),
      symmetry_option(),
      axes_option(),
      window_option(),
      petsc_option(),
      Option(Kind::integer, "parts", "Cut the work into this many tasks of a job array, for merge")
          .at_least(1)
          .at_most(1e6),
      Option(Kind::integer, "part", "The task to do, from 1").at_least(1).incidental(),
      pictures_option(),
      error_maps_option()};
  std::ranges::move(direction_options(), std::back_inserter(options));
  return with_checkpoint_options(options);
}

}  // namespace

Command sweep_command() {
  return {
      .options = Option::table(
          "sweep", "Measure bias, spread and coverage over realizations of noise", sweep_options()),
      .input = "OBSERVATIONS_OR_CASE",
      .input_help = "Observations to add noise to, or a case file",
      .case_input = CaseInput::if_toml,
      .output_help = "Every case's figures, in HDF5 or CSV",
      .output_extensions = hdf5_or_csv_extensions,
      .example = "mpirun -n 2 anisovsp sweep inputs/dewangan/noise.toml -o sweep.h5",
      .reads_tables = survey_and_medium_tables,
      .run = run_sweep};
}

}  // namespace anisovsp::stage
