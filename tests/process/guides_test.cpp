#include "anisovsp/core/random.hpp"
#include "anisovsp/process/orientation.hpp"
#include "anisovsp/signal/statistics.hpp"
#include "process/tiles.hpp"
#include "support/catch.hpp"
#include "support/raw_records.hpp"

namespace anisovsp::process {
namespace {

using testing::causal_pulse;
using testing::causal_vsp;
using testing::SyntheticSurvey;
using testing::two_layer_time;

constexpr double causal_period = 1.0 / 35;

// How long after the true onset of P the picks are.
struct Lateness {
  explicit Lateness(const SyntheticSurvey& survey) {
    const survey::Picks picks =
        pick_arrivals(survey.gathers(), {.frequency = 35}, parallel::Communicator::self()).picks;
    for (const Pick& pick : picks.rows) {
      const double onset = two_layer_time(picks.receivers[pick.level].z());
      (pick.wave == Wave::p ? of_p : of_s).push_back(pick.time - onset);
      if (pick.wave == Wave::p) {
        of_first_breaks.push_back(pick.first_break - onset);
        errors.push_back(pick.time_error);
      }
    }
  }

  // A pick on another lobe is half a period from the rest.
  double spread() const { return std::ranges::max(of_p) - std::ranges::min(of_p); }

  std::vector<double> of_p;
  std::vector<double> of_s;
  std::vector<double> of_first_breaks;
  std::vector<double> errors;
};

void keep_vertical_alone(SyntheticSurvey& survey) {
  for (Index level = 0; level < std::ssize(survey.layout.receivers); ++level) {
    survey.traces.set_recorded(0, 0, level, 0, false);
    survey.traces.set_recorded(0, 0, level, 1, false);
  }
}

// Adds a causal pulse on one component, at `delay + slowness_ratio` times the time of P.
void add_later_wave(SyntheticSurvey& survey, Index component, double size, double slowness_ratio,
                    double delay = 0) {
  survey.add([&](const Point& receiver, double time) -> Matrix3 {
    const double arrival = delay + slowness_ratio * two_layer_time(receiver.z());
    return size * causal_pulse(time - arrival) * Vector3::Unit(component) *
           Vector3::UnitZ().transpose();
  });
}

TEST_CASE("First breaks are at the onset of a causal pulse, and the picks on its peak") {
  SyntheticSurvey survey = causal_vsp(40);
  survey.add_noise(GENERATE(0, 0.02), 1);
  const Lateness late(survey);
  REQUIRE(late.of_p.size() == 40);
  CHECK(late.spread() < 0.02 * causal_period);
  CHECK(late.of_p[0] == Approx(0.5 * causal_period).margin(0.25 * causal_period));
  CHECK(std::ranges::min(late.of_first_breaks) > 0);
  CHECK(std::ranges::max(late.of_first_breaks) < 0.15 * causal_period);
}

TEST_CASE("Weak P is followed to every level, ahead of a wave that is far stronger") {
  const bool is_vertical_alone = GENERATE(false, true);
  SyntheticSurvey survey = causal_vsp(48);
  add_later_wave(survey, 2, 10, 1.9);
  // In the band of the pulse, its envelope is four times the noise's.
  survey.add_noise(0.04, GENERATE(1, 2, 3));
  if (is_vertical_alone) {
    keep_vertical_alone(survey);
  }
  const Lateness late(survey);
  REQUIRE(late.of_p.size() >= 46);
  CHECK(late.spread() < 0.3 * causal_period);
  const double usual = signal::quantile(late.of_p, 0.5);
  CHECK(usual < causal_period);
  double misses = 0;
  for (std::size_t pick = 0; pick < late.of_p.size(); ++pick) {
    misses +=
        square((late.of_p[pick] - usual) / late.errors[pick]) / as_real(std::ssize(late.of_p));
  }
  CHECK(std::sqrt(misses) == Approx(0.85).margin(0.45));
}

TEST_CASE("Where every level rings in its own way, P stays on one lobe and its coda is no S wave") {
  SyntheticSurvey survey = causal_vsp(40, 2.5);
  core::Random random{GENERATE(1U, 2U, 3U)};
  testing::change_traces(survey, [&](std::span<float> trace, Index level, Index) {
    double arrival = two_layer_time(survey.layout.receivers[level].z()) + causal_period;
    for (int echo = 0; echo < 8; ++echo) {
      arrival += random.uniform(0, causal_period);
      const double size = 0.25 * std::exp(-echo / 4.0) * random.normal();
      for (Index sample = 0; sample < std::ssize(trace); ++sample) {
        const double time = survey.layout.time(as_real(sample));
        trace[sample] += static_cast<float>(size * causal_pulse(time - arrival, 2));
      }
    }
  });
  survey.add_noise(0.01, 4);
  const Lateness late(survey);
  REQUIRE(late.of_p.size() == 40);
  CHECK(late.spread() < 0.15 * causal_period);
  CHECK(late.of_s.empty());

  add_later_wave(survey, 0, 2, 1.9, 0.03);
  const Lateness with_s(survey);
  CHECK(with_s.of_s.size() >= 38);
  CHECK(std::ranges::min(with_s.of_s) > 0.15);
}

TEST_CASE("Bursts before P, and crosstalk that reaches all levels at once, are passed over") {
  SyntheticSurvey survey = causal_vsp(40);
  survey.add_noise(0.02, 1);
  add_later_wave(survey, 2, 0.7, 0, 0.05);
  core::Random random{2};
  testing::change_traces(survey, [&](std::span<float> trace, Index level, Index) {
    const double burst =
        random.uniform(0, two_layer_time(survey.layout.receivers[level].z()) - 0.05);
    for (Index sample = 0; level % 3 == 0 && sample < std::ssize(trace); ++sample) {
      trace[sample] +=
          static_cast<float>(causal_pulse(survey.layout.time(as_real(sample)) - burst));
    }
  });
  keep_vertical_alone(survey);
  const Lateness late(survey);
  REQUIRE(late.of_p.size() == 40);
  CHECK(late.spread() < 0.05 * causal_period);
  CHECK(late.of_p[0] > 0);
}

TEST_CASE("Noise on a long array is no wave, on one component or three") {
  SyntheticSurvey survey({{{0, 0, 0}}, testing::well_levels(2000, 200), {2}, 0, 0.001, 1500});
  core::Random random{GENERATE(1U, 2U)};
  std::ranges::generate(survey.traces.values(),
                        [&] { return static_cast<float>(random.normal()); });
  CHECK(Lateness(survey).of_p.size() <= 2);
  keep_vertical_alone(survey);
  CHECK(Lateness(survey).of_p.size() <= 2);
}

TEST_CASE("On one component, S is not taken for the P of far shots that has sunk into the noise") {
  SyntheticSurvey survey({{}, testing::well_levels(500, 8), {2}, 0, 0.002, 500});
  for (int shot = 0; shot < 20; ++shot) {
    survey.layout.sources.emplace_back(50 * shot, 0, 0);
  }
  survey = SyntheticSurvey(survey.layout);
  const GatherLayout& layout = survey.layout;
  const auto distance = [&](Index shot, Index level) {
    return (layout.receivers[level] - layout.sources[shot]).norm();
  };
  for_each_trace(layout.all(), [&](Index shot, Index force, Index level, Index component) {
    survey.traces.set_recorded(shot, force, level, component, component == 2);
    const std::span<float> trace = survey.traces.trace(shot, force, level, component);
    for (Index sample = 0; sample < layout.samples; ++sample) {
      const double time = layout.time(as_real(sample));
      const double p = shot < 12 ? causal_pulse(time - distance(shot, level) / 3000) : 0;
      trace[sample] = static_cast<float>(p + causal_pulse(time - distance(shot, level) / 1700));
    }
  });
  survey.add_noise(0.02, 1);
  const PickingResult result = pick_arrivals(survey.gathers(), {}, parallel::Communicator::self());
  CHECK(result.picks.rows.size() == 96);
  CHECK(result.dropped == Dropped{{Reason::not_found, 64}});
  for (const Pick& pick : result.picks.rows) {
    CHECK(pick.time - distance(pick.shot, pick.level) / 3000 < causal_period);
  }
}

TEST_CASE("One shot shows a reversed axial channel, and a tool without H1 keeps its vertical") {
  SyntheticSurvey survey = causal_vsp(12);
  survey.layout.sources[0].x() = -100;
  add_later_wave(survey, 0, 0.3, 1);
  survey.add_noise(0.01, 1);
  survey.mix_components(4, Vector3(1, 1, -1).asDiagonal());
  survey.traces.set_recorded(0, 0, 8, 0, false);
  const auto tools = find_orientations(survey.gathers(), parallel::Communicator::self());
  for (Index level = 0; level < 12; ++level) {
    CHECK(tools[level].to_survey(2, 2) == Approx(level == 4 ? -1 : 1));
  }
  CHECK(tools[8].to_survey.topRows<2>().isZero());
}

}  // namespace
}  // namespace anisovsp::process
