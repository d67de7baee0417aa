#include "comparison.hpp"

#include <fmt/format.h>

#include "anisovsp/core/units.hpp"
#include "estimate_output.hpp"

namespace anisovsp::drivers {
namespace {

elastic::Constants constants_member(const Json& level, const std::string& key) {
  elastic::Constants constants = elastic::Constants::Constant(NAN);
  const Json& member = level.at(key);
  for (int index = 0; index < elastic::constant_count && member.is_object(); ++index) {
    const Json& value = member.at(elastic::constant_names()[index]);
    constants[index] = value.is_number() ? value.get<double>() : NAN;
  }
  return constants;
}

std::string comparison_cells(std::initializer_list<double> values) {
  std::string cells;
  for (const double value : values) {
    cells +=
        std::isfinite(value) ? fmt::format("{:11.4f}", value) : fmt::format("{:>11}", "unseen");
  }
  return cells;
}

}  // namespace

survey::Rock modelled_rock(const survey::Medium& medium, const Json& plan,
                           const survey::Point& position) {
  if (const auto* layers = std::get_if<survey::Layers>(&medium)) {
    return survey::rock_at(*layers, position);
  }
  std::array<core::Range, 3> node;
  for (int axis = 0; axis < 3; ++axis) {
    const double from_origin = position[axis] - plan.at("origin").at(axis).get<double>();
    node[axis] = core::only(std::lround(from_origin / plan.at("spacing").get<double>()));
  }
  return std::get<survey::GriddedMedium>(medium).read(node).front();
}

report::ConstantsAtDepth constants_of_level(const Json& level,
                                            const std::optional<survey::Rock>& truth) {
  return {level.at("depth").get<double>(), constants_member(level, "stiffness"),
          constants_member(level, "sigma"),
          truth ? std::optional(truth->stiffness.constants()) : std::nullopt};
}

Outcome comparison_outcome(const report::ConstantsAtDepth& constants,
                           const std::optional<survey::Rock>& truth) {
  Outcome outcome{"",
                  {{"depth", constants.depth},
                   {"stiffness", constants_json(constants.estimate)},
                   {"sigma", constants_json(constants.sigma)}}};
  if (!truth) {
    return outcome;
  }
  const elastic::Constants known = truth->stiffness.constants();
  outcome.summary = fmt::format(
      "Stiffness over density at {:g} m, in km^2/s^2\n   {:>11}{:>11}{:>11}{:>11}{:>11}\n",
      constants.depth, "true", "estimated", "sigma", "difference", "est. GPa");
  for (int index = 0; index < elastic::constant_count; ++index) {
    const double estimate = constants.estimate[index];
    outcome.summary += fmt::format(
        "{}{}\n", elastic::constant_names()[index],
        comparison_cells({known[index], estimate, constants.sigma[index], estimate - known[index],
                          estimate * core::gpa_per_normalised(truth->density)}));
  }
  const double distance =
      100 *
      elastic::distance(elastic::Stiffness::from_constants(constants.estimate), truth->stiffness);
  if (std::isfinite(distance)) {
    outcome.summary += fmt::format("The estimate is {:.2f}% from the true tensor.\n", distance);
  }
  outcome.json["true_stiffness"] = constants_json(known);
  outcome.json["distance"] = distance;
  return outcome;
}

}  // namespace anisovsp::drivers
