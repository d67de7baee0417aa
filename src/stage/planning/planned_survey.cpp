#include "planned_survey.hpp"

#include <set>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"
#include "anisovsp/invert/synthetic.hpp"
#include "setup/medium.hpp"
#include "setup/positions.hpp"
#include "setup/tensor_file.hpp"

namespace anisovsp::stage {
namespace {

std::vector<elastic::Vector3> straight_rays(const core::Settings& study, double depth) {
  const std::vector<survey::Point> receivers = setup::read_positions(study.table("receivers"));
  const auto depth_of = [](const survey::Point& point) { return point.z(); };
  const survey::Point& receiver = receivers[core::nearest_index(receivers, depth, depth_of)];
  std::vector<elastic::Vector3> rays;
  for (const survey::Point& source : setup::read_positions(study.table("source"))) {
    if (source == receiver) {
      study.table("source").reject("positions", "a source lies on a receiver, so it has no ray");
    }
    rays.emplace_back(receiver - source);
  }
  return rays;
}

}  // namespace

std::vector<Option> direction_options() {
  return {Option(Kind::numbers, "polar",
                 "Angles of the normals from straight down; by default the case's straight rays")
              .unit("degrees")
              .at_least(-180)
              .at_most(180),
          Option(Kind::numbers, "azimuths", "Azimuths of the normals, each with every polar angle")
              .unit("degrees")};
}

std::vector<Option> planned_options() {
  std::vector<Option> options = direction_options();
  options.push_back(
      Option(Kind::number, "depth", "Which level of a case; by default the middle receiver")
          .unit("m"));
  options.push_back(
      Option(Kind::number, "density", "Says that a tensor file is in GPa, not km^2/s^2")
          .unit("kg/m^3")
          .above(25));
  return options;
}

PlannedRocks::PlannedRocks(const Invocation& call, const std::vector<double>& depths) {
  if (!call.input_is_case) {
    const elastic::Stiffness given = setup::read_tensor(call.input());
    const double density = call.options.optional_number("density").value_or(1000);
    const elastic::Matrix6 voigt = given.voigt() / core::gpa_per_normalised(density);
    layers_.push_back({-HUGE_VAL, {density, elastic::Stiffness::from_voigt(voigt)}});
    return;
  }
  survey::Medium medium =
      setup::read_medium(call.study, {depths.front(), depths.back()}, call.reporter);
  auto* layers = std::get_if<survey::Layers>(&medium);
  if (layers == nullptr) {
    throw core::InputError("{}: this command needs a rock in flat [[layer]]s", call.study.place());
  }
  layers_ = std::move(*layers);
}

elastic::Stiffness PlannedRocks::at(double depth) const {
  return survey::rock_at(layers_, {0, 0, depth}).stiffness;
}

std::vector<elastic::Vector3> given_normals(const core::Settings& options) {
  std::vector<elastic::Vector3> normals;
  if (options.has("polar") || options.has("azimuths")) {
    for (const double polar : options.numbers("polar")) {
      for (const double azimuth : options.numbers("azimuths")) {
        normals.push_back(elastic::direction(polar, azimuth));
      }
    }
  }
  return normals;
}

std::vector<double> planned_depths(const Invocation& call) {
  if (!call.study.has("receivers")) {
    return {0};
  }
  std::set<double> depths;
  for (const survey::Point& receiver : setup::read_positions(call.study.table("receivers"))) {
    depths.insert(receiver.z());
  }
  return {depths.begin(), depths.end()};
}

survey::Observations planned_rows(const Invocation& call, const elastic::Stiffness& rock,
                                  double depth) {
  if (const auto normals = given_normals(call.options); !normals.empty()) {
    return invert::plane_wave_rows(rock, normals, depth);
  }
  if (!call.study.has("source") || !call.study.has("receivers")) {
    throw core::InputError(
        "{}: needs directions: --polar and --azimuths, or a case with [source] and [receivers]",
        call.input().name());
  }
  return invert::ray_rows(rock, straight_rays(call.study, depth), depth);
}

double chosen_depth(const Invocation& call) {
  const std::vector<double> depths = planned_depths(call);
  const double wanted = call.options.optional_number("depth").value_or(depths[depths.size() / 2]);
  if (!call.study.has("receivers")) {
    return wanted;
  }
  return depths[core::nearest_index(depths, wanted)];
}

}  // namespace anisovsp::stage
