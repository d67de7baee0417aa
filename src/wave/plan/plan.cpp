#include <cmath>

#include "anisovsp/core/error.hpp"
#include "anisovsp/wave/model.hpp"
#include "grid_choice.hpp"
#include "layer_reach.hpp"
#include "plan_warnings.hpp"
#include "quality_checks.hpp"
#include "rank_choice.hpp"
#include "resources.hpp"
#include "timeline.hpp"
#include "wave/kernels/kernels.hpp"
#include "wave/kernels/stencil.hpp"
#include "wave/study.hpp"

namespace anisovsp::wave {
namespace {

constexpr double default_courant = 0.43;

Bounds widened(const Bounds& bounds, double margin) {
  return {bounds.min() - Point::Constant(margin), bounds.max() + Point::Constant(margin)};
}

// Before the grid is known, of the layers that the waves can reach.
MediumRange range_in_reach(const Study& study, const Relaxation& relaxation,
                           const parallel::Communicator& ranks) {
  if (const auto* layers = std::get_if<survey::Layers>(&study.medium)) {
    return range_within(*layers, widened(bounds_in_reach(study, *layers), 1e-3), relaxation);
  }
  return scan_medium(std::get<survey::GriddedMedium>(study.medium), relaxation, ranks);
}

void require_plausible(const MediumRange& range) {
  constexpr double faster_than_diamond = 25000;
  if (range.fastest > faster_than_diamond) {
    throw core::InputError(
        "the medium carries waves at {:.3g} m/s: is its stiffness over density, in km^2/s^2?",
        range.fastest);
  }
}

void require_inside(const Grid& grid, const std::vector<Point>& points, const std::string& key) {
  for (std::size_t index = 0; index < points.size(); ++index) {
    if (!covers(grid, Bounds(points[index]))) {
      const Bounds bounds = physical_bounds(grid);
      const auto text = [](const Point& point) {
        return fmt::format("[{:.10g}, {:.10g}, {:.10g}]", point.x(), point.y(), point.z());
      };
      throw core::InputError("{}: position {}, {}, is outside the grid, which runs from {} to {}",
                             key, index + 1, text(points[index]), text(bounds.min()),
                             text(bounds.max()));
    }
  }
}

// Nothing, if this way cannot give the survey.
std::optional<Grid> grid_for(const Study& study, Shooting shooting, const MediumRange& range) {
  ShootingScheme scheme(study, shooting);
  const double spacing = choose_spacing(study, range);
  const bool is_fixed = study.origin || study.size;
  Grid grid =
      choose_grid(study, is_fixed ? ShootingScheme(study, Shooting::direct) : scheme, spacing);
  scheme.centre_on(physical_bounds(grid));
  if (shooting != Shooting::shifted) {
    require_inside(grid, study.sources, "source.positions");
    require_inside(grid, study.receivers, "receivers.positions");
    for (std::size_t receiver = 0; receiver < study.gauges.size(); ++receiver) {
      require_inside(grid, study.gauges[receiver],
                     fmt::format("the gauge of receiver {}", receiver + 1));
    }
  } else if (varies_sideways(study.medium) || !covers(grid, scheme.bounds())) {
    return std::nullopt;
  }
  add_zones(study, scheme, range, grid);
  return grid;
}

void choose_shooting(const Study& study, const MediumRange& range, Plan& plan) {
  double lowest = HUGE_VAL;
  for (const Shooting shooting : {Shooting::direct, Shooting::reciprocal, Shooting::shifted}) {
    const std::optional<Grid> grid = grid_for(study, shooting, range);
    if (!grid || study.shooting.value_or(shooting) != shooting) {
      continue;
    }
    const Index runs = ShootingScheme(study, shooting).runs();
    const double cost =
        static_cast<double>(runs) * static_cast<double>(cell_count(box_of(grid->whole_size())));
    if (cost < lowest) {
      lowest = cost;
      plan.grid = *grid;
      plan.shooting = shooting;
      plan.runs = runs;
    }
  }
  if (plan.runs == 0) {
    throw core::InputError(
        "model.shooting: 'shifted' needs flat layers, and a grid as wide as the survey's offsets");
  }
}

void choose_step(const Study& study, const MediumRange& range, Plan& plan) {
  const double crossing = plan.grid.spacing / range.fastest;
  plan.fastest = range.fastest;
  plan.stable_step = courant_limit * crossing;
  plan.step = study.step.value_or(default_courant * crossing);
  if (plan.step > plan.stable_step) {
    throw core::InputError(
        "time.step: {:g} s is unstable: with nodes {:g} m apart and waves up to {:.0f} m/s, the "
        "limit is {:.3g} s",
        plan.step, plan.grid.spacing, range.fastest, plan.stable_step);
  }
  const double steps = (study.duration + 3 * study.wavelet.half_length()) / plan.step;
  if (!(steps < 1e9)) {
    throw core::InputError("time.duration: {:g} s would take {:.3g} steps of {:.3g} s",
                           study.duration, steps, plan.step);
  }
}

}  // namespace

Plan make_plan(const Study& study, const parallel::Communicator& ranks) {
  Plan plan;
  plan.gathers = survey::layout_of(acquisition_of(study));
  plan.traces = plan.gathers.all().count() / survey::component_count *
                survey::recorded_components(study.measurand).size();
  require_positive_qualities(study);
  const Relaxation relaxation(study);
  MediumRange range = range_in_reach(study, relaxation, ranks);
  require_plausible(range);
  choose_shooting(study, range, plan);
  const double spacing = plan.grid.spacing;
  if (const auto* layers = std::get_if<survey::Layers>(&study.medium)) {
    Bounds cells = widened(physical_bounds(plan.grid), spacing / 2);
    cells.min().z() = study.has_free_surface ? 0 : cells.min().z();
    range = range_within(*layers, cells, relaxation);
  }
  plan.is_triclinic = range.is_triclinic;
  plan.relaxation_mechanisms =
      range.is_lossy ? static_cast<int>(relaxation.mechanisms().size()) : 0;
  plan.nodes_per_wavelength = range.slowest / study.wavelet.highest_frequency() / spacing;
  choose_step(study, range, plan);
  const Timeline timeline(study.wavelet, plan.step, study.duration);
  plan.steps = timeline.steps();
  choose_groups(study, ranks, plan);
  plan.threads = threads_per_rank(ranks);
  plan.instruction_set = chosen_kernels().name;
  plan.warnings = plan_warnings(study, plan, range);
  require_memory(study, ranks, plan);
  return plan;
}

}  // namespace anisovsp::wave
