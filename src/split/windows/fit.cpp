#include "fit.hpp"

#include <algorithm>

#include "anisovsp/signal/statistics.hpp"
#include "other_waves.hpp"
#include "split/axes.hpp"
#include "split/verdict.hpp"
#include "wave_pair.hpp"

namespace anisovsp::split {
namespace {

// Tools that are 10 degrees out of line leak about half as much of one wave into the other's place.
constexpr double least_second_wave = 0.01;
// The azimuth is free when there is no splitting, so noise alone reaches about three sigma.
constexpr double significance = 4;

bool aliases_scan(const Record& record, double frequency, const Options& options) {
  std::vector<double> gaps;
  for (Index level = 1; level < record.levels(); ++level) {
    if (record.depths[level] > record.depths[level - 1]) {
      gaps.push_back(record.depths[level] - record.depths[level - 1]);
    }
  }
  const double scanned = 1 / options.speeds[0] - 1 / options.speeds[1];
  return frequency * signal::quantile(gaps, 0.5) * scanned > 1;
}

// Events that the record's ends cut off at some levels do not fit a plane wave. This keeps those
// that every level saw, unless that leaves too little.
std::vector<Record> complete_events(std::vector<Record> records, double slowness, double period) {
  for (Record& record : records) {
    const double end = record.time(static_cast<double>(record.samples() - 1));
    const Gate gate{record.start, end - slowness * record.span(), record.depths.front(), slowness,
                    2 * period};
    if (slowness > 0 && gate.to - gate.from > 3 * gate.taper) {
      Record part = gated(record, gate);
      if (part.horizontal_energy() > record.horizontal_energy() / 4) {
        record = std::move(part);
      }
    }
  }
  return records;
}

struct Presence {
  double energy;
  bool is_there;
};

std::array<Presence, 2> presence_of(const Spectra& spectra, const WavePair& pair,
                                    const Options& options) {
  std::array<Presence, 2> waves{};
  for (const int wave : {0, 1}) {
    const Eigen::Matrix2d weight = pair.weight(wave);
    const BeamEnergy beam = beam_energy(spectra, pair.slowness[wave]);
    const double energy = (weight * beam.value).trace();
    const bool is_peak = (weight * beam.curvature).trace() < 0;
    waves[wave] = {energy, is_peak && is_allowed(pair.slowness[wave], options) &&
                               is_coherent(spectra, energy / (weight * spectra.energy()).trace())};
  }
  for (const int wave : {0, 1}) {
    waves[wave].is_there &= waves[wave].energy > least_second_wave * waves[1 - wave].energy;
  }
  return waves;
}

void describe_lone_wave(const Spectra& spectra, const Eigen::Matrix2d& weight, double slowness,
                        Window& window) {
  window.verdict = Verdict::one_wave;
  window.velocity = speed_at_peak(spectra, weight, slowness);
  const Eigen::Matrix2d energy = beam_energy(spectra, slowness).value;
  window.polarization = azimuth_of(principal_angle(energy));
  window.coherence = Principal(energy).larger / spectra.energy().trace();
}

void describe_pair(const Spectra& spectra, const WavePair& pair, double least_splitting,
                   Window& window) {
  const PairErrors errors(spectra, pair);
  const auto of_speeds = [&](double (*quantity)(double, double)) {
    return errors.of(
        [&](const WavePair& at) { return quantity(1 / at.slowness[0], 1 / at.slowness[1]); });
  };
  window.splitting = of_speeds(splitting_percent);
  window.gamma = of_speeds(thomsen_gamma);
  if (window.splitting.value >= least_splitting &&
      window.splitting.value > significance * window.splitting.sigma) {
    window.verdict = Verdict::split;
    window.fast_velocity = of_speeds([](double fast, double) { return fast; });
    window.slow_velocity = of_speeds([](double, double slow) { return slow; });
    set_azimuth(errors.of([](const WavePair& at) { return core::degrees(at.angle); }), window);
    return;
  }
  const Eigen::Matrix2d both = Eigen::Matrix2d::Identity();
  const double middle = (pair.slowness[0] + pair.slowness[1]) / 2;
  const double slowness = climb(spectra, both, middle, 0.005 * middle);
  // One polarization can pass for two at right angles that travel together.
  const Eigen::Matrix2d energy = beam_energy(spectra, slowness).value;
  if (const double larger = Principal(energy).larger;
      energy.trace() - larger < least_second_wave * larger) {
    reset(Verdict::one_wave, window);
    describe_lone_wave(spectra, both, slowness, window);
    return;
  }
  window.verdict = Verdict::no_splitting;
  window.fast_velocity = window.slow_velocity = speed_at_peak(spectra, both, slowness);
  window.splitting = {0, std::hypot(window.splitting.value, window.splitting.sigma)};
  window.gamma = {0, std::hypot(window.gamma.value, window.gamma.sigma)};
}

}  // namespace

void fit_window(const std::vector<Record>& records, const Options& options, Window& window) {
  const double span = records.front().span();
  const std::vector<int> horizontals = {north, east};
  const Band band = signal_band(records, horizontals, span / options.speeds[0]);
  window.is_aliased = aliases_scan(records.front(), band.frequency, options);
  const SlownessScan scan(1 / options.speeds[1], 1 / options.speeds[0], band.frequency, span);

  const double rough = strongest_slowness(spectra_of(records, horizontals, band), scan);
  const Spectra spectra =
      spectra_of(complete_events(records, rough, 1 / band.frequency), horizontals, band);
  const WavePair pair = best_pair(spectra, scan, options.most_splitting);
  const auto [fast, slow] = presence_of(spectra, pair, options);
  if (fast.is_there && slow.is_there) {
    window.coherence = (fast.energy + slow.energy) / spectra.energy().trace();
    describe_pair(spectra, pair, options.least_splitting, window);
  } else if (fast.is_there || slow.is_there) {
    const int wave = fast.is_there ? 0 : 1;
    describe_lone_wave(spectra, pair.weight(wave), pair.slowness[wave], window);
  } else {
    window.verdict = Verdict::no_wave;
  }
}

}  // namespace anisovsp::split
