#include <fmt/format.h>

#include <algorithm>

#include "anisovsp/core/units.hpp"
#include "checkshot/times/stations.hpp"
#include "wave_profile.hpp"

namespace anisovsp::checkshot {
namespace {

constexpr double microseconds_per_second = 1e6;

// Adds arrays along one dimension, whose names all have one prefix.
class ArrayAdder {
 public:
  ArrayAdder(survey::Results& results, std::string prefix, survey::Label coordinate,
             std::vector<double> values)
      : results_(results),
        prefix_(std::move(prefix)),
        dimension_{prefix_ + coordinate.name, std::ssize(values)} {
    coordinate.name = dimension_.name;
    results.add_coordinate(std::move(coordinate), std::move(values));
  }

  void values(survey::Label label, const std::function<double(Index)>& value) {
    label.name = prefix_ + label.name;
    add(std::move(label), value);
  }

  // With their errors beside them.
  void estimates(const survey::Label& label, const std::function<Estimate(Index)>& estimate) {
    std::vector<Estimate> found(dimension_.length);
    for (Index place = 0; place < dimension_.length; ++place) {
      found[place] = estimate(place);
    }
    values(label, [&](Index place) { return found[place].value; });
    add({"sigma_" + prefix_ + label.name, label.unit, "Standard deviation of " + label.name},
        [&](Index place) { return found[place].sigma; });
  }

 private:
  void add(survey::Label label, const std::function<double(Index)>& value) {
    std::vector<double> found(dimension_.length);
    for (Index place = 0; place < dimension_.length; ++place) {
      found[place] = value(place);
    }
    results_.add(std::move(label), {dimension_}, std::move(found));
  }

  survey::Results& results_;
  std::string prefix_;
  survey::Dimension dimension_;
};

// The names of one wave's arrays.
struct WaveWords {
  explicit WaveWords(bool is_p)
      : letter(is_p ? "p" : "s"), name(is_p ? "P" : "S"), prefix(is_p ? "" : "s_") {}

  std::string letter;
  std::string name;
  std::string prefix;
};

Estimate scaled_by(double factor, const Estimate& estimate) {
  return {factor * estimate.value, factor * estimate.sigma};
}

// What one wave says of a layer, or of the rock around a level.
struct IntervalEstimates {
  Estimate speed{};
  Estimate inverse_q{};
};

IntervalEstimates within(const WaveProfile& wave, const Interval& interval) {
  return {wave.speeds.interval_speed(interval),
          wave.attenuation ? wave.attenuation->inverse_q(interval) : Estimate{}};
}

// The part of a layer that the cells below the overburden cover. It may be empty.
Interval measured_part(const WaveProfile& wave, const Interval& layer) {
  const std::vector<double>& bounds = wave.speeds.cells().bounds();
  return {std::max(layer.top, bounds.front()), std::min(layer.bottom, bounds.back())};
}

// A layer from the datum to the first level has the speed of the time to there.
IntervalEstimates of_layer(const WaveProfile& wave, const Interval& layer, double datum) {
  const Interval part = measured_part(wave, layer);
  if (part.thickness() > Interval::same_level) {
    return within(wave, part);
  }
  const double base = wave.speeds.cells().bounds().front();
  const bool is_overburden =
      layer.top < datum + Interval::same_level && Interval{base, base}.holds(layer.bottom);
  return {is_overburden ? wave.speeds.average_speed(base) : Estimate{}};
}

// For each wave, the estimates at each place along a dimension.
using EstimatesByWave = std::vector<std::vector<IntervalEstimates>>;

void add_interval_arrays(const std::vector<WaveProfile>& waves, const EstimatesByWave& found,
                         ArrayAdder& add) {
  for (std::size_t wave = 0; wave < waves.size(); ++wave) {
    const WaveWords words(waves[wave].is_p);
    const std::vector<IntervalEstimates>& own = found[wave];
    add.estimates({"v" + words.letter, "m/s", "Interval speed of " + words.name},
                  [&](Index place) { return own[place].speed; });
    if (waves[wave].attenuation) {
      add.estimates({"q" + words.letter, "1", "Interval Q of " + words.name},
                    [&](Index place) { return quality_factor(own[place].inverse_q); });
      add.estimates({"inverse_q" + words.letter, "1", "Interval 1/Q of " + words.name},
                    [&](Index place) { return own[place].inverse_q; });
    }
  }
  if (waves.size() == 2) {
    add.estimates({"vp_over_vs", "1", "Ratio of the interval speeds"}, [&](Index place) {
      const Estimate& p = found[0][place].speed;
      const Estimate& s = found[1][place].speed;
      return scaled_by(p.value / s.value, {1, std::hypot(p.sigma / p.value, s.sigma / s.value)});
    });
  }
}

void add_time_arrays(const WaveProfile& wave, const std::vector<double>& depths, Index first_level,
                     ArrayAdder& add) {
  const WaveWords words(wave.is_p);
  const SpeedProfile& speeds = wave.speeds;
  const auto along = [&](Estimate (SpeedProfile::*quantity)(double) const) {
    return [&, quantity](Index place) {
      const bool is_inside = depth_range(speeds.arrivals()).holds(depths[place]);
      return is_inside ? (speeds.*quantity)(depths[place]) : Estimate{};
    };
  };
  const auto time = along(&SpeedProfile::vertical_time);
  add.estimates({words.prefix + "vertical_time", "s",
                 fmt::format("One-way vertical time of {} from the datum", words.name)},
                time);
  if (wave.is_p) {
    add.estimates({"two_way_time", "s", "Twice the vertical time of P"},
                  [&](Index place) { return scaled_by(2, time(place)); });
  }
  std::vector<double> residuals(depths.size(), unmeasured);
  for_each_level(speeds.arrivals(), [&](core::Range own) {
    residuals[speeds.arrivals()[own.begin].level - first_level] =
        Eigen::Map<const Vector>(&speeds.residuals()[own.begin], own.size()).mean();
  });
  add.values({words.prefix + "residual", "s", "Mean of the level's times, less the fit"},
             [&](Index place) { return residuals[place]; });
  add.estimates({"average_v" + words.letter, "m/s", "Depth below the datum over vertical time"},
                along(&SpeedProfile::average_speed));
  add.estimates({"rms_v" + words.letter, "m/s", "Root mean square speed from the datum down"},
                along(&SpeedProfile::rms_speed));
  if (wave.drift) {
    add.estimates({words.prefix + "drift", "s", "Seismic less sonic time, smoothed"},
                  [&](Index place) { return wave.drift->at(depths[place]); });
    add.values({words.prefix + "level_drift", "s", "Seismic less sonic time at the level"},
               [&](Index place) { return wave.drift->unsmoothed(place + first_level); });
  }
}

std::vector<Interval> layers_between(const std::vector<double>& tops) {
  std::vector<Interval> layers;
  layers.reserve(tops.size());
  for (std::size_t layer = 0; layer < tops.size(); ++layer) {
    layers.push_back({tops[layer], layer + 1 < tops.size() ? tops[layer + 1] : HUGE_VAL});
  }
  return layers;
}

// A level on a top belongs to the layer below, unless it is the last.
IntervalEstimates at_level(const WaveProfile& wave, double depth, const std::vector<double>& tops,
                           const std::vector<IntervalEstimates>& of_layers) {
  const Interval range = depth_range(wave.speeds.arrivals());
  if (!range.holds(depth)) {
    return {};
  }
  if (tops.empty()) {
    return within(wave, wave.speeds.cells().around(depth));
  }
  const double inside = std::min(depth + Interval::same_level, range.bottom - Interval::same_level);
  const Index layer = std::ranges::upper_bound(tops, inside) - tops.begin() - 1;
  return of_layers[std::max<Index>(layer, 0)];
}

void add_level_arrays(const std::vector<WaveProfile>& waves, const Levels& levels, const Data& data,
                      const std::vector<double>& tops, const EstimatesByWave& of_layers,
                      survey::Results& results) {
  core::Range used{std::ssize(levels.depths), 0};
  for (const WaveProfile& wave : waves) {
    used = {std::min(used.begin, wave.speeds.arrivals().front().level),
            std::max(used.end, wave.speeds.arrivals().back().level + 1)};
  }
  const std::vector<double> depths(levels.depths.begin() + used.begin,
                                   levels.depths.begin() + used.end);
  ArrayAdder add(results, "", {"depth", "m", "Vertical depth of the level"}, depths);
  if (!data.measured_depths.empty()) {
    std::vector<double> measured(levels.depths.size(), unmeasured);
    for (std::size_t receiver = 0; receiver < levels.of_receiver.size(); ++receiver) {
      double& own = measured[levels.of_receiver[receiver]];
      own = std::fmin(own, data.measured_depths[receiver]);
    }
    add.values({"md", "m", "Measured depth"},
               [&](Index place) { return measured[used.begin + place]; });
  }
  EstimatesByWave found(waves.size());
  for (std::size_t wave = 0; wave < waves.size(); ++wave) {
    add_time_arrays(waves[wave], depths, used.begin, add);
    for (const double depth : depths) {
      found[wave].push_back(at_level(waves[wave], depth, tops, of_layers[wave]));
    }
  }
  add_interval_arrays(waves, found, add);
}

void add_layer_arrays(const std::vector<WaveProfile>& waves, const std::vector<Interval>& layers,
                      const EstimatesByWave& found, survey::Results& results) {
  std::vector<double> tops(layers.size());
  std::ranges::transform(layers, tops.begin(), &Interval::top);
  ArrayAdder add(results, "layer_", {"top", "m", "Vertical depth of the layer's top"}, tops);
  const auto part = [&](Index layer) {
    const Interval own = measured_part(waves.front(), layers[layer]);
    if (std::isnan(found[0][layer].speed.value)) {
      return Interval{unmeasured, unmeasured};
    }
    return own.thickness() > Interval::same_level ? own : layers[layer];
  };
  add.values({"from", "m", "Top of the part of the layer that was measured"},
             [&](Index layer) { return part(layer).top; });
  add.values({"to", "m", "Bottom of that part"}, [&](Index layer) { return part(layer).bottom; });
  add_interval_arrays(waves, found, add);
}

void add_log_arrays(const std::vector<WaveProfile>& waves, const survey::SonicLog& log,
                    survey::Results& results) {
  ArrayAdder add(results, "log_", {"depth", "m", "Vertical depth of the sonic log"}, log.depths);
  for (const WaveProfile& wave : waves) {
    if (!wave.drift) {
      continue;
    }
    const WaveWords words(wave.is_p);
    const std::string name = wave.is_p ? "dt" : "dts";
    const auto logged = [&](Index sample) {
      return (wave.is_p ? log.p_slowness : log.s_slowness)[sample] / core::metres_per_km;
    };
    const auto shift = [&](Index sample) {
      return std::isnan(logged(sample)) ? Estimate{} : wave.drift->shift(log.depths[sample]);
    };
    const auto calibrated = [&](Index sample) { return logged(sample) + shift(sample).value; };
    add.values({name, "us/m", "Calibrated slowness of " + words.name},
               [&](Index sample) { return microseconds_per_second * calibrated(sample); });
    add.values({"v" + words.letter, "m/s", "Calibrated speed of " + words.name},
               [&](Index sample) { return 1 / calibrated(sample); });
    add.values({"raw_" + name, "us/m", fmt::format("Slowness of {} as logged", words.name)},
               [&](Index sample) { return microseconds_per_second * logged(sample); });
    add.estimates({words.prefix + "shift", "us/m", "What calibration added to the slowness"},
                  [&](Index sample) { return scaled_by(microseconds_per_second, shift(sample)); });
    const double start = wave.speeds.vertical_time(wave.drift->range().top).value;
    add.values(
        {words.prefix + "vertical_time", "s", "From the datum, by the calibrated log"},
        [&](Index sample) { return start + wave.drift->calibrated_time(log.depths[sample]); });
  }
}

}  // namespace

void add_profiles(const std::vector<WaveProfile>& waves, const Levels& levels, const Data& data,
                  const std::vector<double>& tops, double datum, survey::Results& results) {
  const std::vector<double>& bounds = waves.front().speeds.cells().bounds();
  std::vector<Interval> layers = layers_between(tops.empty() ? bounds : tops);
  if (tops.empty()) {
    layers.pop_back();
  }
  EstimatesByWave of_layers(waves.size());
  for (std::size_t wave = 0; wave < waves.size(); ++wave) {
    for (const Interval& layer : layers) {
      of_layers[wave].push_back(of_layer(waves[wave], layer, datum));
    }
  }
  add_level_arrays(waves, levels, data, tops, of_layers, results);
  add_layer_arrays(waves, layers, of_layers, results);
  if (std::ranges::any_of(waves, [](const WaveProfile& wave) { return wave.drift.has_value(); })) {
    add_log_arrays(waves, data.sonic, results);
  }
}

}  // namespace anisovsp::checkshot
