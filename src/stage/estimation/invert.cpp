#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"
#include "anisovsp/invert/stiffness.hpp"
#include "estimate_output.hpp"
#include "estimation_options.hpp"
#include "io/readers.hpp"
#include "setup/tensor_file.hpp"
#include "stage/shared.hpp"
#include "stage/stages.hpp"

namespace anisovsp::stage {
namespace {

using invert::StiffnessEstimate;

invert::StiffnessOptions read_stiffness_options(const core::Settings& given) {
  invert::StiffnessOptions options{
      .errors = read_data_errors(given),
      .estimator = named<invert::Estimator>(invert::estimator_names, given.text("estimator")),
      .scenario = static_cast<int>(given.integer("scenario")),
      .symmetry = read_symmetry(given),
      .axes = read_axes(given),
      .corrects_bias = !given.flag("keep_bias"),
      .fracture_host = read_fracture_host(given),
      .checks_overburden = given.flag("check_overburden"),
      .seed = static_cast<std::uint64_t>(given.integer("seed"))};
  if (given.has("start")) {
    options.start = setup::read_tensor(io::source_of(given, "start"));
  }
  return options;
}

Json symmetry_json(const invert::SymmetryEstimate& symmetry) {
  if (symmetry.tests.empty()) {
    return {{"class", nullptr}};
  }
  Json tests;
  for (const invert::SymmetryTest& test : symmetry.tests) {
    tests[name_of(elastic::symmetry_names, test.symmetry)] = {
        {"statistic", test.statistic},
        {"degrees_of_freedom", test.degrees_of_freedom},
        {"probability", test.probability}};
  }
  return {{"class", name_of(elastic::symmetry_names, symmetry.symmetry)},
          {"tests", tests},
          {"described_as", name_of(elastic::symmetry_names, symmetry.described_as)},
          {"axes", symmetry.axes.allFinite() ? columns_json(symmetry.axes) : Json()},
          {"axis_errors", columns_json(symmetry.axis_errors).front()},
          {"parameters", quantities_json(symmetry.parameters)}};
}

Json stiffness_level_json(const StiffnessEstimate& estimate, const survey::Observations& rows,
                          std::optional<double> density) {
  Json level = {{"depth", estimate.depth},
                {"failure", estimate.failure.empty() ? Json() : Json(estimate.failure)},
                {"warnings", estimate.warnings},
                {"stiffness", constants_json(estimate.stiffness)},
                {"sigma", constants_json(estimate.sigma)},
                {"unresolved", estimate.unresolved()},
                {"positive_definite", estimate.is_positive_definite},
                {"symmetry", symmetry_json(estimate.symmetry)},
                {"scenario", estimate.fit.scenario},
                {"flat_overburden_probability", estimate.flat_overburden_probability}};
  if (density) {
    level["stiffness_gpa"] =
        constants_json(core::gpa_per_normalised(*density) * estimate.stiffness);
    level["sigma_gpa"] = constants_json(core::gpa_per_normalised(*density) * estimate.sigma);
  }
  if (!estimate.fractures.empty()) {
    level["fractures"] = quantities_json(estimate.fractures);
  }
  add_fit_json(estimate.fit, rows, level);
  level["singular_values"] = columns_json(estimate.singular_values).front();
  level["covariance"] = columns_json(estimate.covariance);
  level["correlation"] = columns_json(estimate.correlation());
  return level;
}

std::string stiffness_level_text(const StiffnessEstimate& estimate, std::optional<double> density) {
  std::string text =
      fmt::format("Stiffness over density, in km^2/s^2\n{}Its standard deviation\n{}",
                  constants_text(estimate.stiffness), constants_text(estimate.sigma));
  if (density) {
    text += "Stiffness in GPa\n" +
            constants_text(core::gpa_per_normalised(*density) * estimate.stiffness);
  }
  text += fmt::format("Described as {}\n{}",
                      name_of(elastic::symmetry_names, estimate.symmetry.described_as),
                      quantities_text(estimate.symmetry.parameters));
  return estimate.fractures.empty() ? text
                                    : text + "Fractures\n" + quantities_text(estimate.fractures);
}

std::string stiffness_profile_text(const std::vector<StiffnessEstimate>& profile) {
  std::string text =
      fmt::format("{:>9} {:<13}{:>6}{:>6}{:>7}{:>7}  {:<20}{:<20}{}\n", "depth, m", "symmetry",
                  "rows", "wild", "chi^2", "unseen", "splitting", "fast azimuth", "solver");
  for (const StiffnessEstimate& level : profile) {
    if (!level.failure.empty()) {
      text += fmt::format("{:9.1f} failed: {}\n", level.depth, level.failure);
      continue;
    }
    const auto shown = [&](const std::string& name) {
      const invert::Quantity quantity = invert::quantity_named(level.symmetry.parameters, name);
      return std::isnan(quantity.value) ? "-" : with_error(quantity.value, quantity.sigma);
    };
    text += fmt::format("{:9.1f} {:<13}{:6}{:6}{:7.2f}{:7}  {:<20}{:<20}{}\n", level.depth,
                        name_of(elastic::symmetry_names, level.symmetry.symmetry),
                        level.fit.used_rows(), level.fit.wild_rows(), level.fit.reduced_chi_square,
                        level.unresolved().size(), shown("splitting"), shown("fast_azimuth"),
                        name_of(solver::stop_names, level.fit.stop));
  }
  return text;
}

Outcome run_invert(const Invocation& call) {
  const invert::StiffnessOptions options = read_stiffness_options(call.options);
  const survey::Observations rows = read_rows(call);
  const std::vector<StiffnessEstimate> profile =
      invert::estimate_profile(rows, invert::levels_of(rows, call.options.number("window")),
                               options, call.ranks, call.reporter, call.checkpoint());
  const core::Index failed = failed_levels(profile, call);
  survey::Results results = invert::stiffness_results(profile, rows);
  results.notes["estimator"] = call.options.text("estimator");
  const std::optional<double> density = call.options.optional_number("density");
  if (density) {
    results.add_column({"density", "kg/m^3", "As given"}, std::vector(profile.size(), *density));
  }

  Outcome outcome{stiffness_profile_text(profile), {{"failed_levels", failed}}};
  if (profile.size() == 1) {
    outcome.summary += stiffness_level_text(profile.front(), density);
  } else {
    outcome.summary +=
        fmt::format("Fitted {} of {} levels.\n", std::ssize(profile) - failed, profile.size());
  }
  for (const StiffnessEstimate& estimate : profile) {
    outcome.json["levels"].push_back(stiffness_level_json(estimate, rows, density));
  }
  hand_over(std::move(results), call.reporter, outcome);
  return outcome;
}

std::vector<Option> invert_options() {
  std::vector<Option> options = estimation_options();
  options.insert(
      options.end(),
      {Option(Kind::integer, "scenario",
              "2 withholds the horizontal slowness of S waves, and 3 that of all waves")
           .at_least(1)
           .at_most(3)
           .by_default(1),
       Option(Kind::text, "estimator", "Maximum likelihood, or a published one for comparison")
           .one_of(invert::estimator_names)
           .by_default("likelihood"),
       Option(Kind::path, "start", "A tensor file to start from, in km^2/s^2; none is needed"),
       symmetry_option(), axes_option(), fractures_option(),
       Option(Kind::number, "density", "Also give the stiffness in GPa").unit("kg/m^3").above(25),
       Option(Kind::flag, "check_overburden",
              "Also fit scenario 3, and warn if it shows that the overburden varies laterally"),
       Option(Kind::flag, "keep_bias",
              "Skip the simulation that removes the bias of scenarios 2 and 3"),
       Option(Kind::integer, "seed", "Of that simulation").at_least(0).by_default(0),
       pictures_option()});
  return with_checkpoint_options(options);
}

}  // namespace

Command invert_command() {
  return {.options =
              Option::table("invert", "Estimate the 21 constants at each depth", invert_options()),
          .input = "OBSERVATIONS",
          .input_help = "A table or HDF5 file of observations",
          .output_help = "The profile: everything in HDF5, or its columns in CSV or LAS",
          .output_extensions = io::results_extensions,
          .example = "anisovsp invert observations.csv --fractures vti -o estimates.h5",
          .run = run_invert};
}

}  // namespace anisovsp::stage
