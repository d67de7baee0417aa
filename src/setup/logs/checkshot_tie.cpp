#include "checkshot_tie.hpp"

#include <fmt/format.h>

#include "anisovsp/core/units.hpp"
#include "anisovsp/elastic/waves.hpp"
#include "anisovsp/survey/observations.hpp"
#include "depth_tolerances.hpp"
#include "layer_stack.hpp"

namespace anisovsp::setup {
namespace {

// Dispersion and borehole damage explain a drift of some percent, but hardly this much.
constexpr double suspect_calibration = 0.15;

// The range, cut at the levels that are at least `spacing` from each other and from its bottom.
std::vector<DepthRange> checkshot_intervals(const VerticalTimes& times, const DepthRange& range,
                                            double spacing) {
  std::vector<DepthRange> intervals = {range};
  for (const auto& [depth, time] : times.by_depth) {
    if (std::min(depth - intervals.back().top, range.bottom - depth) > spacing - same_depth) {
      intervals.back().bottom = depth;
      intervals.push_back({depth, range.bottom});
    }
  }
  return intervals;
}

survey::Layers checkshot_layers(const core::Settings& medium, const CheckshotTimes& times,
                                const DepthRange& range, const survey::Rock& nearest,
                                RockFiller& filler) {
  constexpr double thinnest_layer = 0.01;
  survey::Layers layers;
  for (const DepthRange& interval : checkshot_intervals(times.p, range, thinnest_layer)) {
    const double length = interval.thickness() / core::metres_per_km;
    const LogSample sample{
        .depth = (interval.top + interval.bottom) / 2,
        .thomsen = {length / times.p.across(interval), length / times.s.across(interval)},
        .density = survey::unmeasured,
        .thickness = interval.thickness()};
    if (!filler.can_complete(sample)) {
      const bool lacks_vs = std::isnan(sample.thomsen.vs0) && !filler.fills_vs();
      medium.reject("checkshot",
                    fmt::format("gives the speeds from {:g} to {:g} m, beyond the log, but no {}; "
                                "give medium.{}_relation, or a [[layer]] for those depths",
                                range.top, range.bottom, lacks_vs ? "vs" : "density",
                                lacks_vs ? "vs" : "density"));
    }
    const std::optional<survey::Rock> rock = filler.rock_of(sample);
    if (!rock || !rock->stiffness.is_positive_definite()) {
      medium.reject("checkshot",
                    fmt::format("its vp and vs from {:g} to {:g} m give a stiffness that is not "
                                "positive definite",
                                interval.top, interval.bottom));
    }
    layers.push_back({interval.top, {rock->density, rock->stiffness, nearest.qp, nearest.qs}});
  }
  return layers;
}

// What the speeds of P and S are multiplied by.
struct SpeedFactors {
  double p = 1;
  double s = 1;
};

// A check shot times the faster S wave. Without S times, all speeds change in step.
SpeedFactors calibration_factors(const survey::Layers& layers, const CheckshotTimes& times,
                                 const DepthRange& interval) {
  double p_time = 0;
  double s_time = 0;
  for (std::size_t layer = 0; layer < layers.size(); ++layer) {
    const double length = survey::thickness_between(layers, layer, interval.top, interval.bottom) /
                          core::metres_per_km;
    const auto waves =
        elastic::plane_waves(layers[layer].rock.stiffness, elastic::Vector3::UnitZ());
    p_time += length / waves[0].phase_speed;
    s_time += length / waves[1].phase_speed;
  }
  const double p = p_time / times.p.across(interval);
  const double s = s_time / times.s.across(interval);
  return {p, std::isnan(s) ? p : s};
}

// The tensor is scaled as S asks, and the rest of the change in c33 goes into its bulk modulus.
elastic::Stiffness calibrated_stiffness(const elastic::Stiffness& stiffness,
                                        const SpeedFactors& factors) {
  elastic::Matrix6 voigt = factors.s * factors.s * stiffness.voigt();
  voigt.topLeftCorner<3, 3>().array() +=
      (factors.p * factors.p - factors.s * factors.s) * stiffness.voigt()(2, 2);
  return elastic::Stiffness::from_voigt(voigt);
}

void calibrate_interval(const core::Settings& medium, const DepthRange& interval,
                        const SpeedFactors& factors, survey::Layers& layers) {
  const std::size_t first = cut_layers_at(layers, interval.top);
  const std::size_t end = cut_layers_at(layers, interval.bottom);
  for (std::size_t layer = first; layer < end; ++layer) {
    elastic::Stiffness& stiffness = layers[layer].rock.stiffness;
    stiffness = calibrated_stiffness(stiffness, factors);
    if (!stiffness.is_positive_definite()) {
      medium.reject("checkshot",
                    fmt::format("its P and S times leave the log at {:g} m with a stiffness that "
                                "is not positive definite; give a longer checkshot_interval, or "
                                "average the log",
                                layers[layer].top));
    }
  }
}

}  // namespace

void extend_by_checkshot(const core::Settings& medium, const CheckshotTimes& times,
                         const DepthRange& open, RockFiller& filler, LoggedLayers& log) {
  const DepthRange levels = times.p.depths();
  if (levels.overlap(log.depths).is_empty()) {
    medium.reject("checkshot",
                  fmt::format("runs from {:g} to {:g} m, and does not reach the log at {:g} to "
                              "{:g} m",
                              levels.top, levels.bottom, log.depths.top, log.depths.bottom));
  }
  const DepthRange reach = levels.overlap(open);
  if (const DepthRange above{reach.top, log.depths.top}; above.thickness() > log_reach) {
    log.layers = joined_at(checkshot_layers(medium, times, above, log.layers.front().rock, filler),
                           above.bottom, log.layers);
  }
  if (const DepthRange below{log.depths.bottom, reach.bottom}; below.thickness() > log_reach) {
    log.layers = joined_at(log.layers, below.top,
                           checkshot_layers(medium, times, below, log.layers.back().rock, filler));
  }
  log.depths.include(reach.top);
  log.depths.include(reach.bottom);
}

void calibrate_by_checkshot(const core::Settings& medium, const CheckshotTimes& times,
                            const DepthRange& range, survey::Layers& layers,
                            const core::Reporter& reporter) {
  DepthRange tied;
  for (const auto& [depth, time] : times.p.by_depth) {
    if (range.holds(depth)) {
      tied.include(depth);
    }
  }
  if (tied.thickness() <= same_depth) {
    medium.reject(
        "checkshot",
        fmt::format("has fewer than two levels in the log, which runs from {:g} to {:g} m",
                    range.top, range.bottom));
  }
  const double spacing =
      medium.optional_number("checkshot_interval").value_or(usual_checkshot_interval);
  double largest_change = 0;
  DepthRange most_changed;
  for (const DepthRange& interval :
       checkshot_intervals(times.p, tied, std::max(spacing, 4 * same_depth))) {
    const SpeedFactors factors =
        calibration_factors(layers_within(layers, interval), times, interval);
    calibrate_interval(medium, interval, factors, layers);
    for (const double change : {factors.p - 1, factors.s - 1}) {
      if (std::abs(change) > std::abs(largest_change)) {
        largest_change = change;
        most_changed = interval;
      }
    }
  }
  if (std::abs(largest_change) > suspect_calibration) {
    reporter.warn(fmt::format(
        "the check shot changes the log's speeds by {:+.0f}% from {:g} to {:g} m, which is a large "
        "drift; check that the two count depth from the same level",
        100 * largest_change, most_changed.top, most_changed.bottom));
  }
}

}  // namespace anisovsp::setup
