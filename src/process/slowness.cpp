#include "anisovsp/process/slowness.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "anisovsp/signal/statistics.hpp"
#include "neighbours.hpp"
#include "pick_table.hpp"
#include "sharing.hpp"
#include "wavefront.hpp"

namespace anisovsp::process {
namespace {

constexpr double flattest_well = 0.25;  // the cosine of its inclination
constexpr double least_slowness_error = 0.001;

// What became of one pick, as it travels between ranks.
struct Measured {
  PlainVector slowness{};
  double error = 0;  // as a share of the length
  bool is_kept = false;
  bool is_on_line = false;
  Reason reason{};  // if it is not kept
};

// At a finite distance the phase of a force's wave runs a little faster than a plane wave. This is
// the share by which the slowness then falls short, from Stokes' solution.
double near_field_shortfall(const Pick& pick, double traveltime) {
  const double radians = 2 * pi * pick.frequency * traveltime;
  return radians > 0 ? std::min((pick.wave == Wave::p ? 2 : 1) / square(radians), 0.1) : 0;
}

bool is_direct(const Pick& pick, const Vector3& slowness, const Vector3& ray) {
  const Vector3 normal = slowness.normalized();
  const double lengthwise = std::abs(normal.dot(pick.polarization));
  const bool moves_wrongly = pick.wave == Wave::p ? lengthwise < 0.75 : lengthwise > 0.65;
  return normal.dot(ray.normalized()) > 0.3 && !moves_wrongly;
}

double median_distance(const survey::Picks& picks) {
  std::vector<double> distances(picks.rows.size());
  std::ranges::transform(picks.rows, distances.begin(), [&](const Pick& pick) {
    return (picks.receivers[pick.level] - picks.sources[pick.shot]).norm();
  });
  return signal::quantile(distances, 0.5);
}

class Surveyor {
 public:
  Surveyor(survey::Picks picks, const SlownessOptions& options)
      : options_(options),
        patches_(shot_patches(picks.sources, options.neighbours, 0.5 * median_distance(picks))),
        table_(std::move(picks.rows)),
        geometry_(std::move(picks)) {
    estimate_missing_errors();
  }

  std::vector<Measured> measure_level(Index level) const {
    const Stretch stretch = stretch_around(geometry_.receivers, level, options_.levels);
    const std::map<Wave, QuarticSurface> quartics = fit_quartics(level);
    std::vector<Measured> rows(table_.at(level).size());
    std::ranges::transform(table_.at(level), rows.begin(), [&](const Pick& pick) {
      Surroundings around = surroundings(pick, stretch);
      if (quartics.contains(pick.wave)) {
        around.quartic = &quartics.at(pick.wave);
      } else if (options_.horizontal == HorizontalMethod::quartic) {
        around.shots.clear();
      }
      return measure(pick, around);
    });
    return rows;
  }

  // The rows must be those of every level, in order.
  SlownessResult collect(const std::vector<Measured>& rows) {
    SlownessResult result;
    for (std::size_t index = 0; index < rows.size(); ++index) {
      const Measured& row = rows[index];
      const Pick& pick = table_.all()[index];
      if (!row.is_kept) {
        ++result.dropped[row.reason];
        continue;
      }
      result.observations.push_back({.depth = geometry_.receivers[pick.level].z(),
                                     .shot = geometry_.shot_number(pick.shot),
                                     .wave = pick.wave,
                                     .slowness = core::metres_per_km * Vector3(row.slowness.data()),
                                     .polarization = pick.polarization,
                                     .slowness_error = 100 * row.error,
                                     .polarization_error = pick.polarization_error});
    }
    return result;
  }

 private:
  Surroundings surroundings(const Pick& pick, const Stretch& stretch) const {
    const Point& source = geometry_.sources[pick.shot];
    const Point& receiver = geometry_.receivers[pick.level];
    const Patch& patch = patches_[pick.shot];
    const double distance = (receiver - source).norm();
    Surroundings around{.ray = receiver - source,
                        .rough_slowness = std::clamp(pick.time / distance, 1e-4, 1e-2),
                        .shot_line = patch.line,
                        .well = stretch.direction};
    const auto add = [&](std::vector<Neighbour>& list, Index level, Index shot, const Vector3& by) {
      const Pick* other = list.empty() ? &pick : table_.follow(pick, level, shot);
      if (other != nullptr) {
        list.push_back({by, other->time - pick.time, other->time_error});
      }
    };
    for (const Index shot : patch.shots) {
      add(around.shots, pick.level, shot, geometry_.sources[shot] - source);
    }
    for (const Index level : stretch.levels) {
      add(around.levels, level, pick.shot, geometry_.receivers[level] - receiver);
    }
    if (around.shots.size() < (patch.line ? 3 : 5)) {
      around.shots.clear();
    }
    if (around.levels.size() < std::clamp<std::size_t>(stretch.levels.size(), 2, 3) ||
        stretch.direction.z() < flattest_well) {
      around.levels.clear();
    }
    if (options_.surface_speeds) {
      around.surface_speed = (*options_.surface_speeds)[pick.wave == Wave::p ? 0 : 1];
    }
    return around;
  }

  Measured measure(const Pick& pick, const Surroundings& around) const {
    const bool wants_horizontal = options_.scenario <= (pick.wave == Wave::p ? 2 : 1);
    if (around.levels.empty()) {
      return {.reason = Reason::few_levels};
    }
    if (!around.shots.empty()) {
      if (const Measured whole = row_of(pick, around, wants_horizontal); whole.is_kept) {
        return whole;
      }
    }
    Surroundings alone = around;
    alone.shots.clear();
    return row_of(pick, alone, false);
  }

  Measured row_of(const Pick& pick, const Surroundings& around, bool wants_horizontal) const {
    Wavefront front = fit_wavefront(around, options_);
    if (front.is_outlier) {
      return {.reason = Reason::outlier};
    }
    if (around.shots.empty()) {
      front.slowness.head<2>() = horizontal_guess(around, front.slowness.z());
    }
    if (!is_direct(pick, front.slowness, around.ray)) {
      return {.reason = Reason::not_direct};
    }
    const double shortfall = near_field_shortfall(pick, front.slowness.dot(around.ray));
    const double variance = wants_horizontal ? front.variance.mean() : front.variance.z();
    const double error = std::hypot(std::sqrt(variance) / front.slowness.norm(), shortfall / 2,
                                    least_slowness_error);
    if (!(100 * error <= options_.max_error)) {
      return {.reason = Reason::uncertain};
    }
    if (!wants_horizontal) {
      front.slowness.head<2>().setConstant(survey::unmeasured);
    }
    return {plain((1 + shortfall) * front.slowness), error, true,
            wants_horizontal && around.shot_line.has_value()};
  }

  // Along the straight ray. It serves only to give the slowness a length and a direction.
  static Vector2 horizontal_guess(const Surroundings& around, double vertical) {
    return around.ray.head<2>() * std::abs(vertical) /
           std::max(std::abs(around.ray.z()), 0.2 * around.ray.norm());
  }

  std::map<Wave, QuarticSurface> fit_quartics(Index level) const {
    std::map<Wave, TimeSamples> times;
    if (options_.horizontal == HorizontalMethod::quartic) {
      for (const Pick& pick : table_.at(level)) {
        const Vector3 offset = geometry_.sources[pick.shot] - geometry_.receivers[level];
        times[pick.wave].push_back({offset.head<2>(), pick.time, pick.time_error});
      }
    }
    std::map<Wave, QuarticSurface> surfaces;
    for (const auto& [wave, samples] : times) {
      if (samples.size() >= QuarticSurface::fewest_samples) {
        surfaces.emplace(wave, samples);
      }
    }
    return surfaces;
  }

  // Picks without an error all get the one that explains how a sample of them scatters.
  void estimate_missing_errors() {
    constexpr std::size_t sample_size = 200;
    std::vector<Pick*> unknown;
    for (Pick& pick : table_.all()) {
      if (std::isnan(pick.time_error)) {
        unknown.push_back(&pick);
      }
    }
    double error = 1e-3;
    const auto assign = [&] {
      std::ranges::for_each(unknown, [&](Pick* pick) { pick->time_error = error; });
    };
    for (int round = 0; round < 2; ++round) {
      assign();
      std::vector<double> scatters;
      for (std::size_t at = 0; at < unknown.size(); at += unknown.size() / sample_size + 1) {
        const Pick& pick = *unknown[at];
        const Surroundings around =
            surroundings(pick, stretch_around(geometry_.receivers, pick.level, options_.levels));
        const double scatter = around.levels.empty() ? 0 : fit_wavefront(around, {}).scatter;
        if (scatter > 0) {
          scatters.push_back(scatter);
        }
      }
      error = scatters.empty() ? error : std::max(error * signal::quantile(scatters, 0.5), 1e-5);
    }
    assign();
  }

  const SlownessOptions& options_;
  std::vector<Patch> patches_;
  PickTable table_;
  survey::Picks geometry_;  // its rows have moved to the table
};

}  // namespace

SlownessResult measure_slownesses(survey::Picks picks, const SlownessOptions& options,
                                  const parallel::Communicator& ranks,
                                  const core::Reporter& reporter) {
  if (picks.rows.empty()) {
    return {};
  }
  const Index levels = std::ssize(picks.receivers);
  Surveyor surveyor(std::move(picks), options);
  const auto work = [&](Index level) { return surveyor.measure_level(level); };
  const std::vector<Measured> rows = share_rows<Measured>(ranks, levels, work, reporter);
  if (const auto count = std::ranges::count(rows, true, &Measured::is_on_line); count > 0) {
    reporter.warn(fmt::format(
        "{} rows have shots on one line around them, so their horizontal slowness is taken to "
        "point from the shot to the receiver",
        count));
  }
  return surveyor.collect(rows);
}

}  // namespace anisovsp::process
