#include "pick_errors.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/signal/statistics.hpp"

namespace anisovsp::process {
namespace {

// In units of the present errors. The fits across shots have more times to spare, and so tell it
// better, unless statics make them far rougher than those along the well.
double usual_scatter(const TimeField& field, const std::vector<const Pick*>& picks) {
  constexpr Index fewest_levels = 7;  // a cubic leaves too little of fewer
  std::vector<double> across;
  std::vector<double> along;
  for (const Pick* pick : picks) {
    const Surroundings around = field.with_shots(
        *pick, field.along_well(*pick, std::max(field.options().levels, fewest_levels)));
    if (!around.gives_slope()) {
      continue;
    }
    const Wavefront front = fit_wavefront(around, {});
    if (front.across_shots.scatter > 0) {
      across.push_back(front.across_shots.scatter);
    }
    if (front.along_well.scatter > 0 && (around.levels.size() >= 5 || around.shots.empty())) {
      along.push_back(front.along_well.scatter);
    }
  }
  if (across.empty()) {
    return along.empty() ? 1 : signal::quantile(along, 0.5);
  }
  const double of_shots = signal::quantile(across, 0.5);
  const double of_levels = along.empty() ? of_shots : signal::quantile(along, 0.5);
  return of_levels < of_shots / 2 ? of_levels : of_shots;
}

}  // namespace

void estimate_usual_errors(TimeField& field) {
  constexpr Index sample_size = 200;
  constexpr double least_error = 1e-5;
  for (const WaveKind kind : wave_kinds) {
    std::vector<const Pick*> unknown;
    for (const Pick& pick : field.table().all()) {
      if (kind_of(pick) == kind && std::isnan(pick.time_error)) {
        unknown.push_back(&pick);
      }
    }
    const std::vector<const Pick*> sample = evenly_chosen(unknown, sample_size);
    for (int round = 0; round < 2; ++round) {
      double& error = field.usual_errors[kind];
      error = std::max(error * usual_scatter(field, sample), least_error);
    }
  }
}

}  // namespace anisovsp::process
