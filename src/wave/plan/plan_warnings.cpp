#include "plan_warnings.hpp"

#include <fmt/format.h>

#include "layer_reach.hpp"
#include "survey/attenuation.hpp"
#include "wave/study.hpp"

namespace anisovsp::wave {
namespace {

// The slowness of the slowest wave, averaged over the survey's depths.
double mean_slowness(const Study& study, const MediumRange& range) {
  if (varies_sideways(study.medium)) {
    return 1 / range.slowest;
  }
  const Bounds survey = ShootingScheme(study, Shooting::direct).bounds();
  const double top = survey.min().z();
  const double thickness = std::max(survey.sizes().z(), 1e-3);
  const Relaxation relaxation(study);
  double slowness = 0;
  const auto& layers = std::get<survey::Layers>(study.medium);
  for (std::size_t layer = 0; layer < layers.size(); ++layer) {
    if (const double part = thickness_between(layers, layer, top, top + thickness); part > 0) {
      MediumRange own;
      own.include(layers[layer].rock, relaxation);
      slowness += part / thickness / own.slowest;
    }
  }
  return slowness;
}

double longest_path(const Study& study) {
  double longest = 0;
  for (const Point& source : study.sources) {
    for (const Point& receiver : study.receivers) {
      longest = std::max(longest, (receiver - source).norm());
    }
  }
  return longest;
}

}  // namespace

std::vector<std::string> plan_warnings(const Study& study, const Plan& plan,
                                       const MediumRange& range) {
  std::vector<std::string> warnings;
  if (plan.nodes_per_wavelength < 3.95) {
    warnings.push_back(fmt::format(
        "the grid has {:.1f} nodes to the shortest wavelength, so waves will suffer dispersion; a "
        "spacing of {:.3g} m gives 4",
        plan.nodes_per_wavelength, plan.grid.spacing * plan.nodes_per_wavelength / 4));
  }
  if (range.gains_energy) {
    warnings.emplace_back(survey::energy_gain_warning);
  }
  std::ranges::move(survey::record_warnings(acquisition_of(study), plan.gathers,
                                            longest_path(study) * mean_slowness(study, range)),
                    std::back_inserter(warnings));
  if (const auto* layers = std::get_if<survey::Layers>(&study.medium)) {
    const Bounds reach = bounds_in_reach(study, *layers);
    const double top = reach.min().z();
    const double bottom = reach.max().z();
    const Point& corner = plan.grid.origin;
    if (!covers(plan.grid,
                {Point(corner.x(), corner.y(), top), Point(corner.x(), corner.y(), bottom)})) {
      warnings.push_back(
          fmt::format("layer tops from {:g} to {:g} m would send echoes, and those outside the "
                      "grid are left out",
                      top, bottom));
    }
  }
  return warnings;
}

}  // namespace anisovsp::wave
