#include "support/raw_records.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/core/random.hpp"
#include "process/tiles.hpp"

namespace anisovsp::testing {

using core::Index;
using process::as_real;

double causal_pulse(double time, double cycles) {
  constexpr double frequency = 35;
  constexpr double rise = 0.3;  // periods
  const double periods = std::max(time * frequency, 0.0);
  const double envelope = (1 - std::exp(-process::square(periods / rise))) *
                          std::exp(-process::square(periods / cycles));
  return 1.5 * envelope * std::sin(2 * core::pi * periods);
}

double two_layer_time(double depth) {
  return std::min(depth, 600.0) / 2200 + std::max(depth - 600, 0.0) / 3400;
}

SyntheticSurvey causal_vsp(int levels, double cycles) {
  SyntheticSurvey survey(
      {{{0, 0, 0}}, well_levels(300 + 7.5 * (levels - 1), levels), {2}, 0, 0.001, 800});
  survey.add([&](const survey::Point& receiver, double time) -> elastic::Matrix3 {
    const double motion = causal_pulse(time - two_layer_time(receiver.z()), cycles);
    return elastic::Vector3(0, 0, motion).asDiagonal();
  });
  return survey;
}

void change_traces(SyntheticSurvey& survey,
                   const std::function<void(std::span<float>, Index, Index)>& change) {
  process::for_each_trace(
      survey.layout.all(), [&](Index shot, Index force, Index level, Index component) {
        change(survey.traces.trace(shot, force, level, component), level, component);
      });
}

void add_drift(SyntheticSurvey& survey, double size, std::uint64_t seed) {
  core::Random random{seed};
  change_traces(survey, [&](std::span<float> trace, Index, Index) {
    const double offset = random.uniform(-size, size);
    const double drift = random.uniform(-size, size) / as_real(std::ssize(trace));
    for (Index sample = 0; sample < std::ssize(trace); ++sample) {
      trace[sample] += static_cast<float>(offset + drift * as_real(sample));
    }
  });
}

void add_hum(SyntheticSurvey& survey, double size, double mains, double wander,
             std::uint64_t seed) {
  core::Random random{seed};
  process::for_each_trace(survey.layout.all(), [&](Index shot, auto... place) {
    const double frequency =
        mains + core::Random{seed, static_cast<std::uint64_t>(shot)}.uniform(-wander, wander);
    const std::span<float> trace = survey.traces.trace(shot, place...);
    for (const int harmonic : {1, 3, 5}) {
      const double turn = 2 * core::pi * harmonic * frequency * survey.layout.interval;
      const double amplitude = turn < 0.8 * core::pi ? random.uniform(0.2, 1) * size / harmonic : 0;
      const double phase = random.uniform(0, 2 * core::pi);
      for (Index sample = 0; sample < std::ssize(trace); ++sample) {
        trace[sample] += static_cast<float>(amplitude * std::sin(turn * as_real(sample) + phase));
      }
    }
  });
}

double peak_of(const SyntheticSurvey& survey) {
  const auto [least, most] = std::ranges::minmax(survey.traces.values());
  return std::max(-least, most);
}

CleanedSurvey cleaned(const SyntheticSurvey& raw, const process::Cleaning& options) {
  const process::Cleaner cleaner(raw.gathers(), options, parallel::Communicator::self());
  SyntheticSurvey result(raw.layout);
  result.traces = cleaner.gathers().read(raw.layout.all());
  return {result, cleaner.summary(parallel::Communicator::self())};
}

}  // namespace anisovsp::testing
