#include "truth.hpp"

#include <map>

#include "anisovsp/core/units.hpp"
#include "anisovsp/elastic/parameters.hpp"
#include "setup/medium.hpp"
#include "setup/positions.hpp"
#include "stage/estimation/estimate_output.hpp"

namespace anisovsp::stage {
namespace {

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

// Thomsen's parameters mean something only about a vertical axis of symmetry.
std::map<std::string, double> true_values(const survey::Rock& rock) {
  const elastic::Thomsen thomsen = elastic::to_thomsen(rock.stiffness);
  const bool is_vti = elastic::distance(elastic::from_thomsen(thomsen), rock.stiffness) < 1e-4;
  const double known = is_vti ? 1 : survey::unmeasured;
  std::map<std::string, double> values = {
      {"density", rock.density},
      {"vp0", known * core::metres_per_km * thomsen.vp0},
      {"epsilon", known * thomsen.epsilon},
      {"delta", known * thomsen.delta},
      {"eta", known * (thomsen.epsilon - thomsen.delta) / (1 + 2 * thomsen.delta)}};
  for (int index = 0; index < elastic::constant_count; ++index) {
    values[elastic::constant_names()[index]] = rock.stiffness.constants()[index];
  }
  return values;
}

std::string unit_of_truth(const std::string& name) {
  if (name == "density" || name == "vp0") {
    return name == "vp0" ? "m/s" : "kg/m^3";
  }
  return name.starts_with('c') ? "km^2/s^2" : "1";
}

std::string truth_cells(std::initializer_list<double> values) {
  std::string cells;
  for (const double value : values) {
    cells +=
        std::isfinite(value) ? fmt::format("{:11.4f}", value) : fmt::format("{:>11}", "unseen");
  }
  return cells;
}

}  // namespace

survey::Results truth_at_receivers(const core::Settings& study, const Json& plan) {
  const survey::Medium medium = setup::read_medium(study);
  std::vector<double> depths;
  std::map<std::string, std::vector<double>> columns;
  for (const survey::Point& receiver : setup::read_positions(study.table("receivers"))) {
    depths.push_back(receiver.z());
    for (const auto& [name, value] : true_values(modelled_rock(medium, plan, receiver))) {
      columns[name].push_back(value);
    }
  }
  survey::Results truth{"truth"};
  truth.add_coordinate({"depth", "m", "Of the receiver"}, depths);
  for (const auto& [name, values] : columns) {
    truth.add_column({name, unit_of_truth(name), "Of the rock that was modelled"}, values);
  }
  return truth;
}

void add_truth(const survey::Results& truth, survey::Results& profile) {
  if (profile.kind != "stiffness" && profile.kind != "vti") {
    return;
  }
  const std::vector<double>& known = truth.at("depth").values;
  const std::vector<double> depths = profile.at("depth").values;
  for (const survey::Array& array : truth.arrays) {
    std::vector<double> values;
    values.reserve(depths.size());
    for (const double depth : depths) {
      values.push_back(array.values[core::nearest_index(known, depth)]);
    }
    profile.add_column({"true_" + array.label.name, array.label.unit, array.label.meaning}, values);
  }
}

Outcome truth_table(const survey::Results& profile, core::Index level) {
  const auto constants = [&](const std::string& prefix) {
    elastic::Constants values;
    for (int index = 0; index < elastic::constant_count; ++index) {
      values[index] = profile.at(prefix + elastic::constant_names()[index]).values[level];
    }
    return values;
  };
  const elastic::Constants estimate = constants("");
  const elastic::Constants sigma = constants("sigma_");
  const elastic::Constants known = constants("true_");
  const double depth = profile.at("depth").values[level];
  const double gpa = core::gpa_per_normalised(profile.at("true_density").values[level]);
  std::string text = fmt::format(
      "Stiffness over density at {:g} m, in km^2/s^2\n   {:>11}{:>11}{:>11}{:>11}{:>11}\n", depth,
      "true", "estimated", "sigma", "difference", "est. GPa");
  for (int index = 0; index < elastic::constant_count; ++index) {
    text += fmt::format("{}{}\n", elastic::constant_names()[index],
                        truth_cells({known[index], estimate[index], sigma[index],
                                     estimate[index] - known[index], gpa * estimate[index]}));
  }
  const double distance = 100 * elastic::distance(elastic::Stiffness::from_constants(estimate),
                                                  elastic::Stiffness::from_constants(known));
  if (std::isfinite(distance)) {
    text += fmt::format("The estimate is {:.2f}% from the true tensor.\n", distance);
  }
  return {text,
          {{"depth", depth},
           {"stiffness", constants_json(estimate)},
           {"sigma", constants_json(sigma)},
           {"true_stiffness", constants_json(known)},
           {"distance", distance}}};
}

}  // namespace anisovsp::stage
