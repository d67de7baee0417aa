#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"
#include "cost.hpp"
#include "model.hpp"
#include "parallel/memory.hpp"
#include "survey/attenuation.hpp"

namespace anisovsp::layered {
namespace {

void require_flat_rock(const survey::Layers& layers) {
  constexpr double faster_than_diamond = 25;  // km/s
  for (const survey::Layer& layer : layers) {
    if (&layer != &layers.front() && layer.slope != std::array<double, 2>{}) {
      throw core::InputError(
          "layer.dip: the top at {:g} m dips, and the layered solver needs flat layers; use finite "
          "differences",
          layer.top);
    }
    const double speed = std::sqrt(layer.rock.stiffness.voigt().diagonal().maxCoeff());
    if (speed > faster_than_diamond) {
      throw core::InputError(
          "the medium carries waves at {:.3g} m/s: is its stiffness over density, in km^2/s^2?",
          core::metres_per_km * speed);
    }
    const bool has_positive_q = layer.rock.qp > 0 && layer.rock.qs > 0;
    if (!has_positive_q) {
      throw core::InputError("layer: Q must be positive, and below {:g} m it is not", layer.top);
    }
  }
}

void require_below_surface(const std::vector<survey::Point>& points, const std::string& key) {
  for (std::size_t index = 0; index < points.size(); ++index) {
    if (points[index].z() < 0) {
      throw core::InputError("{}: position {} lies {:g} m above the free surface", key, index + 1,
                             -points[index].z());
    }
  }
}

void require_survey_below_surface(const survey::Acquisition& survey) {
  require_below_surface(survey.sources, "source.positions");
  require_below_surface(survey.receivers, "receivers.positions");
  for (std::size_t receiver = 0; receiver < survey.gauges.size(); ++receiver) {
    require_below_surface(survey.gauges[receiver],
                          fmt::format("the gauge of receiver {}", receiver + 1));
  }
}

// Collective. It returns the shortage, if there is one and the plan is for other nodes.
std::string shortage_of_memory(double bytes_per_rank, const Study& study,
                               const parallel::Communicator& ranks) {
  const double needed = bytes_per_rank * ranks.ranks_on_node();
  std::string shortage;
  ranks.together([&] {
    if (needed > parallel::node_memory()) {
      shortage = fmt::format(
          "needs {:.3g} GB of memory on a node that has {:.3g} GB; model fewer shots at once, or "
          "put fewer ranks on a node",
          needed / 1e9, parallel::node_memory() / 1e9);
    }
    if (!shortage.empty() && !study.is_for_other_nodes) {
      throw core::InputError("{}", shortage);
    }
  });
  return shortage;
}

// Along the straight line, at the slowest speed of each layer on the way.
double latest_direct_wave(const Problem& problem) {
  const Earth& earth = problem.earth;
  const auto slowness_below = [&](Index plane) {
    return 1 / earth.strata()[earth.stratum_below(plane)].slowest;
  };
  std::vector<double> from_top(earth.planes());
  for (Index plane = 1; plane < earth.planes(); ++plane) {
    from_top[plane] =
        from_top[plane - 1] + earth.thickness_below(plane - 1) * slowness_below(plane - 1);
  }
  double latest = 0;
  for (const PathGroup& group : problem.offsets.groups) {
    const LevelPair& pair = problem.stations.pairs[group.pair];
    const Index one = problem.stations.sources[pair.source].plane;
    const Index other = problem.stations.receivers[pair.receiver].plane;
    const double drop = earth.depth_of(other) - earth.depth_of(one);
    const double slowness =
        one == other ? slowness_below(one) : (from_top[other] - from_top[one]) / drop;
    latest = std::max(latest, slowness * std::hypot(group.furthest, drop));
  }
  return latest;
}

std::vector<std::string> warnings_of_study(const Study& study, const Problem& problem) {
  const survey::Acquisition& survey = study.acquisition;
  std::vector<std::string> warnings =
      survey::record_warnings(survey, problem.layout, latest_direct_wave(problem));
  if (std::ranges::any_of(problem.earth.strata(), survey::gains_energy, &Stratum::rock)) {
    warnings.emplace_back(survey::energy_gain_warning);
  }
  if (problem.offsets.smoothed_paths > 0) {
    warnings.push_back(fmt::format(
        "receivers lie within {1:.2g} m of a shot, in {0} of the pairs; a point source's "
        "field has no bound there, so theirs is averaged over about that distance",
        problem.offsets.smoothed_paths, problem.sampling.least_distance));
  }
  return warnings;
}

}  // namespace

Plan make_plan(const Study& study, const parallel::Communicator& ranks) {
  const survey::Acquisition& survey = study.acquisition;
  require_flat_rock(study.layers);
  if (study.has_free_surface) {
    require_survey_below_surface(survey);
  }
  // The paths alone must fit, even for a plan.
  const auto paths = static_cast<double>(survey.sources.size() * survey.receivers.size());
  shortage_of_memory(2 * paths * sizeof(Path), {}, ranks);

  const Problem problem(study);
  const Timeline& timeline = problem.timeline;
  Plan plan{.gathers = problem.layout,
            .traces = problem.traces(),
            .layers = std::ssize(problem.earth.strata()),
            .general_layers = std::ranges::count(problem.earth.strata(), false, &Stratum::is_vti),
            .frequencies = timeline.frequencies(),
            .highest_frequency = timeline.omega(timeline.frequencies() - 1).real() / (2 * core::pi),
            .damping = timeline.damping(),
            .wavenumbers =
                std::ranges::max(problem.offsets.bands, {}, &OffsetBand::wavenumbers).wavenumbers,
            .azimuths = expected_azimuths(problem, 2 * core::pi * survey.wavelet.frequency),
            .core_seconds = expected_core_seconds(problem),
            .bytes_per_rank = expected_bytes_per_rank(problem),
            .warnings = warnings_of_study(study, problem)};
  if (const std::string shortage = shortage_of_memory(plan.bytes_per_rank, study, ranks);
      !shortage.empty()) {
    plan.warnings.push_back(shortage);
  }
  return plan;
}

}  // namespace anisovsp::layered
