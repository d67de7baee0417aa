#include "anisovsp/process/cleaning.hpp"

#include "anisovsp/core/random.hpp"
#include "anisovsp/elastic/parameters.hpp"
#include "anisovsp/elastic/waves.hpp"
#include "anisovsp/signal/wavelet.hpp"
#include "process/tiles.hpp"
#include "support/catch.hpp"
#include "support/raw_records.hpp"
#include "support/rocks.hpp"

namespace anisovsp::process {
namespace {

using testing::causal_vsp;
using testing::cleaned;
using testing::SyntheticSurvey;

constexpr double raw_noise = 0.01;

SyntheticSurvey noisy_causal_vsp(int levels = 24) {
  SyntheticSurvey survey = causal_vsp(levels);
  survey.add_noise(raw_noise, 1);
  return survey;
}

// A rock with all 21 constants, from shots above the well and beside it.
SyntheticSurvey small_triclinic_survey() {
  return {testing::triclinic_rock(), 14, testing::shot_grid(200, 200),
          testing::well_levels(400, 5)};
}

// The rms difference of the trace that differs most.
double worst_difference(const SyntheticSurvey& first, const SyntheticSurvey& second) {
  double worst = 0;
  for_each_trace(first.layout.all(), [&](auto... place) {
    double sum = 0;
    for (Index sample = 0; sample < first.layout.samples; ++sample) {
      sum += square(first.traces.trace(place...)[sample] - second.traces.trace(place...)[sample]);
    }
    worst = std::max(worst, std::sqrt(sum / as_real(first.layout.samples)));
  });
  return worst;
}

void check_untouched(const SyntheticSurvey& survey) {
  const auto [result, done] = cleaned(survey);
  CHECK(std::ranges::equal(result.traces.values(), survey.traces.values()));
  CHECK(std::ranges::equal(result.traces.mask(), survey.traces.mask()));
  CHECK(done.examined == survey.layout.all().count());
  CHECK(std::vector{done.with_spikes, done.with_drift, done.with_hum, done.noisy, done.clipped} ==
        std::vector<Index>(5));
}

TEST_CASE("Cleaning leaves clean records as they are, bit for bit") {
  SyntheticSurvey triclinic = small_triclinic_survey();
  check_untouched(triclinic);
  triclinic.add_noise(GENERATE(0.002, 0.2), 1);
  check_untouched(triclinic);
  check_untouched(causal_vsp(12));
  check_untouched(noisy_causal_vsp());
}

TEST_CASE("A wave that sets in as the record ends is no spike") {
  SyntheticSurvey survey({{{0, 0, 0}}, testing::well_levels(500, 12), {2}, 0, 0.006, 140});
  survey.add([](const Point& receiver, double time) -> Matrix3 {
    const signal::Wavelet pulse{signal::Wavelet::Shape::ricker, 15, 0.66 + receiver.z() / 2500};
    return Matrix3::Constant(pulse(time));
  });
  survey.add_noise(0.002, 1);
  CHECK(cleaned(survey).summary.with_spikes == 0);
}

TEST_CASE("A wave that rings at the frequency of the mains is not taken for hum") {
  SyntheticSurvey survey = causal_vsp(12, 8);
  survey.layout.interval *= 35.0 / 50;
  survey.add_noise(raw_noise, 1);
  check_untouched(survey);
}

TEST_CASE("A wave that turns over at a node, or is recorded in a few counts, has no fault") {
  // Across a well, the vertical motion of P changes its sign at the depth of the shot.
  SyntheticSurvey across(elastic::isotropic(3, 1.7), 40, {{300, 0, GENERATE(455.0, 478.0, 500.0)}},
                         testing::well_levels(500, 9), {0});
  across.add_noise(0.001, 2);
  check_untouched(across);

  SyntheticSurvey counts = noisy_causal_vsp();
  for (float& value : counts.traces.values()) {
    value = std::round(40 * value);
  }
  check_untouched(counts);
}

TEST_CASE("Offsets and drift are subtracted, whatever their size") {
  const SyntheticSurvey sound = noisy_causal_vsp();
  SyntheticSurvey raw = sound;
  testing::add_drift(raw, GENERATE(0.5, 1000), 2);
  const auto [result, done] = cleaned(raw);
  CHECK(done.with_drift == 72);
  CHECK(worst_difference(result, sound) < 0.25 * raw_noise);
}

TEST_CASE("A swell of up to a cycle in the record is subtracted too") {
  const SyntheticSurvey sound = noisy_causal_vsp();
  SyntheticSurvey raw = sound;
  raw.add([](const Point& receiver, double time) -> Matrix3 {
    return Matrix3::Constant(2 * std::sin(2 * pi * time + receiver.z()));
  });
  testing::add_hum(raw, GENERATE(0, 1), 50, 0, 3);
  CHECK(worst_difference(cleaned(raw).survey, sound) < 0.5 * raw_noise);
}

TEST_CASE("Hum is found and subtracted, and the wave keeps what it has at that frequency") {
  const double mains = GENERATE(50.0, 59.7, 61.5);
  const SyntheticSurvey sound = noisy_causal_vsp();
  SyntheticSurvey raw = sound;
  testing::add_hum(raw, GENERATE(0.05, 20), mains, 0, 3);
  const auto [result, done] = cleaned(raw);
  CHECK(done.with_hum == 72);
  CHECK(done.mains.value_or(0) == Approx(mains).margin(0.03));
  // A notch, or a fit that gave the wave its full weight, would leave as much as the noise.
  CHECK(worst_difference(result, sound) < 0.35 * raw_noise);
}

TEST_CASE("Hum is followed as the mains wanders from shot to shot, or is where the user says") {
  SyntheticSurvey sound(elastic::isotropic(3, 1.7), 40, testing::shot_grid(200, 200),
                        testing::well_levels(900, 3), {2});
  sound.add_noise(0.01, 1);
  const double peak = testing::peak_of(sound);
  SyntheticSurvey wandering = sound;
  testing::add_hum(wandering, peak, 50, 0.3, 4);
  CHECK(worst_difference(cleaned(wandering).survey, sound) / peak < 0.01);

  SyntheticSurvey railway = sound;
  testing::add_hum(railway, peak, 25, 0, 5);
  CHECK(worst_difference(cleaned(railway, {.mains = 25}).survey, sound) / peak < 0.01);
}

TEST_CASE("Spikes are bridged, and nothing else is touched") {
  const SyntheticSurvey sound = noisy_causal_vsp();
  SyntheticSurvey raw = sound;
  raw.traces.trace(0, 0, 0, 2)[0] += 3;
  raw.traces.trace(0, 0, 3, 2)[40] -= 0.5F;
  raw.traces.trace(0, 0, 3, 2)[500] += 1e6F;
  raw.traces.trace(0, 0, 7, 0)[100] += 2;
  raw.traces.trace(0, 0, 7, 0)[101] += 1;
  raw.traces.trace(0, 0, 9, 1)[799] += 1;
  const auto [result, done] = cleaned(raw);
  CHECK(done.with_spikes == 4);
  CHECK(worst_difference(result, sound) < 0.3 * raw_noise);
  Index changed = 0;
  for (std::size_t index = 0; index < sound.traces.values().size(); ++index) {
    changed += result.traces.values()[index] == sound.traces.values()[index] ? 0 : 1;
  }
  CHECK(changed == 6);
}

TEST_CASE("Dead and noisy channels are masked, and one of high gain is not") {
  SyntheticSurvey raw = noisy_causal_vsp();
  core::Random random{6};
  std::ranges::fill(raw.traces.trace(0, 0, 2, 0), 0.0F);
  std::ranges::fill(raw.traces.trace(0, 0, 5, 2), 0.7F);
  for (float& value : raw.traces.trace(0, 0, 11, 1)) {
    value += static_cast<float>(0.4 * random.normal());
  }
  for (float& value : raw.traces.trace(0, 0, 17, 2)) {
    value *= 30;
  }
  const auto [result, done] = cleaned(raw);
  CHECK(done.dead == 2);
  CHECK(done.noisy == 1);
  CHECK(std::ranges::count(result.traces.mask(), 1) == 3);
  CHECK_FALSE(result.traces.is_recorded(0, 0, 11, 1));
}

TEST_CASE("Reversed channels are put right, at the ends of the array and side by side too") {
  const SyntheticSurvey sound = noisy_causal_vsp();
  SyntheticSurvey raw = sound;
  const std::vector<Index> reversed = {0, 9, 10, 23};
  testing::change_traces(raw, [&](std::span<float> trace, Index level, Index component) {
    if (component == 2 && std::ranges::count(reversed, level) > 0) {
      std::ranges::transform(trace, trace.begin(), std::negate());
    }
  });
  const auto [result, done] = cleaned(raw);
  CHECK(done.reversed.size() == 4);
  CHECK(worst_difference(result, sound) == 0);

  const SyntheticSurvey triclinic = small_triclinic_survey();
  SyntheticSurvey crossed = triclinic;
  crossed.mix_components(3, Vector3(1, -1, 1).asDiagonal());
  CHECK(worst_difference(cleaned(crossed).survey, triclinic) == 0);
}

TEST_CASE("A level that rings is not reversed") {
  SyntheticSurvey raw = noisy_causal_vsp();
  const SyntheticSurvey ringing = causal_vsp(24, GENERATE(1.5, 2, 4));
  std::ranges::copy(ringing.traces.trace(0, 0, 12, 2), raw.traces.trace(0, 0, 12, 2).begin());
  CHECK(cleaned(raw).summary.reversed.empty());
}

TEST_CASE("A cleaned trace does not depend on what is read with it") {
  SyntheticSurvey raw = noisy_causal_vsp();
  testing::add_hum(raw, 1, 50, 0, 3);
  testing::add_drift(raw, 1, 2);
  core::Random random{6};
  for (float& value : raw.traces.trace(0, 0, 11, 2)) {
    value += static_cast<float>(random.normal());
  }
  const SyntheticSurvey whole = cleaned(raw).survey;
  const Cleaner cleaner(raw.gathers(), {}, parallel::Communicator::self());
  for (const Index level : {11, 3}) {
    const Traces alone = cleaner.gathers().read({{0, 1}, {0, 1}, core::only(level), core::only(2)});
    CHECK(alone.is_recorded(0, 0, level, 2) == (level != 11));
    CHECK(std::ranges::equal(alone.trace(0, 0, level, 2), whole.traces.trace(0, 0, level, 2)));
  }
}

TEST_CASE("Clipped waves give no polarization, and no times either if they overlap") {
  const double delay = GENERATE(0.02, 0.2);
  SyntheticSurvey raw = causal_vsp(5);
  raw.add([&](const Point& receiver, double time) -> Matrix3 {
    const double since = time - 2 * testing::two_layer_time(receiver.z());
    const Vector3 motion = 4 * testing::causal_pulse(since) * elastic::direction(90, 30) +
                           3 * testing::causal_pulse(since - delay) * elastic::direction(90, 120);
    return motion * Vector3::UnitZ().transpose();
  });
  raw.add_noise(0.001, 1);
  const auto self = parallel::Communicator::self();
  const std::vector<Pick> sound = pick_arrivals(raw.gathers(), {}, self).picks.rows;
  REQUIRE(sound.size() == 15);
  testing::add_drift(raw, 0.1, 2);
  for (float& value : raw.traces.values()) {
    value = std::clamp(value, -2.0F, 2.0F);
  }
  const Cleaner cleaner(raw.gathers(), {}, self);
  const std::vector<Pick> picks = pick_arrivals(cleaner.gathers(), {}, self).picks.rows;
  CHECK(cleaner.summary(self).clipped == 10);
  REQUIRE(picks.size() == (delay > 0.1 ? 15 : 5));
  for (const Pick& pick : picks) {
    const Pick& before = sound[3 * pick.level + static_cast<Index>(pick.wave)];
    CHECK(pick.time == Approx(before.time).margin(1e-3));
    CHECK(pick.polarization.hasNaN() == (pick.wave != Wave::p));
  }
}

}  // namespace
}  // namespace anisovsp::process
