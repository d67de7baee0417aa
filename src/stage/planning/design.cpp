#include "anisovsp/invert/design.hpp"

#include "planned_survey.hpp"
#include "stage/estimation/estimate_output.hpp"
#include "stage/estimation/estimation_options.hpp"
#include "stage/shared.hpp"
#include "stage/stages.hpp"

namespace anisovsp::stage {
namespace {

using invert::Variant;

std::string variant_name(const Variant& variant) {
  switch (variant.cut) {
    case Variant::Cut::aperture:
      return fmt::format("within {:g} degrees", variant.value);
    case Variant::Cut::azimuths:
      return fmt::format("azimuths 0 to {:g}", variant.value);
    case Variant::Cut::shots:
      return fmt::format("{:g} shots", variant.value);
    case Variant::Cut::waves:
      return variant.waves + " only";
    case Variant::Cut::none:
      break;
  }
  return "as planned";
}

std::string design_text(const std::vector<Variant>& variants, const elastic::Stiffness& rock) {
  std::string text =
      fmt::format("Predicted standard deviation, in km^2/s^2\n{:>14}{:>12}{:>12}{:>12}\n", "rock",
                  "scenario 1", "scenario 2", "scenario 3");
  for (int index = 0; index < elastic::constant_count; ++index) {
    text += fmt::format("{}{:11.4f}", elastic::constant_names()[index], rock.constants()[index]);
    for (const Variant& variant : std::span(variants).first(3)) {
      const double sigma = variant.prediction.sigma[index];
      text += std::isnan(sigma) ? fmt::format("{:>12}", "unseen") : fmt::format("{:12.4f}", sigma);
    }
    text += '\n';
  }
  text += fmt::format("Expected distance from the true tensor\n{:<22}{:>6}{:>12}{:>12}{:>12}\n",
                      "survey", "rows", "scenario 1", "scenario 2", "scenario 3");
  for (const Variant& variant : variants) {
    const invert::Prediction& prediction = variant.prediction;
    const auto unseen = prediction.sigma.array().isNaN().count();
    text += variant.scenario == 1
                ? fmt::format("{:<22}{:6}", variant_name(variant), prediction.rows)
                : "";
    text += unseen > 0 ? fmt::format("{:5} unseen", unseen)
                       : fmt::format("{:11.2f}%", prediction.tensor_error);
    text += variant.scenario == 3 ? "\n" : "";
  }
  return text;
}

Json variant_json(const Variant& variant) {
  return {{"cut", name_of(invert::cut_names, variant.cut)},
          {"value", variant.cut == Variant::Cut::waves ? Json(variant.waves) : Json(variant.value)},
          {"scenario", variant.scenario},
          {"rows", variant.prediction.rows},
          {"tensor_error", variant.prediction.tensor_error},
          {"sigma", constants_json(variant.prediction.sigma)},
          {"singular_values", columns_json(variant.prediction.singular_values).front()}};
}

Outcome run_design(const Invocation& call) {
  const core::Settings& given = call.options;
  const double depth = chosen_depth(call);
  const elastic::Stiffness rock = PlannedRocks(call, {depth}).at(depth);
  const invert::StiffnessOptions options{
      .errors = {given.number("slowness_error"), given.number("polarization_error")},
      .symmetry = read_symmetry(given),
      .axes = read_axes(given)};
  const invert::DesignCuts cuts{
      given.numbers("apertures"), given.numbers("sectors"),
      given.has("shots") ? given.integers("shots") : std::vector<core::Index>{}};
  const std::vector<Variant> variants =
      invert::study_design(rock, planned_rows(call, rock, depth), options, cuts);
  Outcome outcome{design_text(variants, rock), {{"depth", depth}}};
  for (const Variant& variant : variants) {
    outcome.json["variants"].push_back(variant_json(variant));
  }
  hand_over(invert::design_results(variants, rock), call.reporter, outcome);
  return outcome;
}

std::vector<Option> design_options() {
  std::vector<Option> options = planned_options();
  options.insert(
      options.end(),
      {Option(Kind::number, "slowness_error", "Expected of each row")
           .unit("%")
           .above(0)
           .by_default(2),
       Option(Kind::number, "polarization_error", "Expected of each row")
           .unit("degrees")
           .above(0)
           .by_default(10),
       symmetry_option(), axes_option(),
       Option(Kind::numbers, "apertures", "Try keeping the normals this near the vertical")
           .unit("degrees")
           .above(0)
           .by_default("20,30,40,50,60"),
       Option(Kind::numbers, "sectors", "Try keeping the normals with azimuths from 0 to these")
           .unit("degrees")
           .at_least(0)
           .by_default("45,90,180,270"),
       Option(Kind::integers, "shots",
              "Try keeping this many; by default a half, a quarter and so on")
           .at_least(1),
       pictures_option()});
  return options;
}

}  // namespace

Command design_command() {
  return {.options =
              Option::table("design", "Predict the errors of a planned survey", design_options()),
          .input = "MATRIX_OR_CASE",
          .input_help = "Six rows of six numbers, or a case file",
          .case_input = CaseInput::if_toml,
          .output_help = "Every variant's errors, in HDF5 or CSV",
          .output_extensions = hdf5_or_csv_extensions,
          .example = "anisovsp design inputs/dewangan/feasibility.toml -o design.h5",
          .reads_tables = survey_and_medium_tables,
          .run = run_design};
}

}  // namespace anisovsp::stage
