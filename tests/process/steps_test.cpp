#include "anisovsp/process/steps.hpp"

#include <Eigen/Geometry>

#include "anisovsp/core/error.hpp"
#include "anisovsp/signal/wavelet.hpp"
#include "process/tiles.hpp"
#include "support/catch.hpp"
#include "support/rocks.hpp"
#include "support/synthetic_survey.hpp"

namespace anisovsp::process {
namespace {

using testing::relative_difference;
using testing::SyntheticSurvey;

struct Processed {
  SyntheticSurvey survey;
  ProcessingSummary summary;
  std::vector<ToolOrientation> tools;
};

Processed processed(const SyntheticSurvey& input, const std::vector<Step>& steps) {
  Pipeline pipeline(input.gathers());
  for (const Step& step : steps) {
    pipeline.add(step, parallel::Communicator::self());
  }
  SyntheticSurvey output(pipeline.layout());
  const auto keep = [&](const Traces& tile) {
    for_each_trace(tile.selection(), [&](auto... place) {
      std::ranges::copy(tile.trace(place...), output.traces.trace(place...).begin());
      output.traces.set_recorded(place..., tile.is_recorded(place...));
    });
  };
  const ProcessingSummary summary = pipeline.run(keep, parallel::Communicator::self());
  return {output, summary, pipeline.orientations()};
}

// Forty levels span two tiles.
SyntheticSurvey long_array(double interval = 0.002) {
  return SyntheticSurvey({{{100, 0, 0}},
                          testing::well_levels(700, 40),
                          {2},
                          0,
                          interval,
                          std::lround(1.2 / interval) + 1});
}

void add_event(SyntheticSurvey& survey, const Vector3& motion, double time, double speed) {
  survey.add([=](const Point& receiver, double now) -> Matrix3 {
    const signal::Wavelet pulse{signal::Wavelet::Shape::ricker, 20,
                                time + (receiver.z() - 700) / speed};
    return pulse(now) * motion * Vector3::UnitZ().transpose();
  });
}

double difference_between(const SyntheticSurvey& survey, const SyntheticSurvey& reference) {
  return relative_difference(survey.traces.values(), reference.traces.values());
}

TEST_CASE("Resampled gathers are those recorded at the new interval") {
  const double interval = GENERATE(0.0008, 0.003, 0.004);
  SyntheticSurvey input = long_array();
  SyntheticSurvey expected = long_array(interval);
  add_event(input, {1, 2, 3}, 0.5, 2500);
  add_event(expected, {1, 2, 3}, 0.5, 2500);
  CHECK(difference_between(processed(input, {Resample{interval}}).survey, expected) < 1e-3);
}

TEST_CASE("Gain and mutes treat every component alike, in the order listed") {
  SyntheticSurvey input = long_array();
  input.add([](const Point&, double) -> Matrix3 {
    return Vector3(1, -2, 5) * Vector3::Ones().transpose();
  });
  const Traces output =
      processed(input, {Gain{2}, Mute{true, 0.1, 2000, 0.04}, Mute{false, 1.0}}).survey.traces;
  const double edge = 0.1 + (input.layout.receivers[7] - input.layout.sources[0]).norm() / 2000;
  const auto at = [&](double time, Index component) {
    return output.trace(0, 0, 7, component)[std::lround(time / 0.002)];
  };
  CHECK(at(0.8, 0) == Approx(0.64));
  CHECK(at(0.8, 2) == Approx(5 * 0.64));
  CHECK(at(edge - 0.004, 1) == 0);
  CHECK(at(edge + 0.02, 0) == Approx(square(edge + 0.02) / 2).epsilon(0.1));
  CHECK(at(1.01, 1) == 0);
}

TEST_CASE("Downgoing P and its multiple are removed, and the S wave is left") {
  SyntheticSurvey shear = long_array();
  add_event(shear, {0.5, 0.3, 0}, 0.62, 1300);
  SyntheticSurvey input = shear;
  add_event(input, {0.4, 0, 1}, 0.25, 3000);
  add_event(input, {-0.2, 0, -0.5}, 0.55, 3000);
  CHECK(difference_between(input, shear) > 2);
  CHECK(difference_between(processed(input, {RemoveP{}}).survey, shear) < 0.2);
}

TEST_CASE("Upgoing and downgoing waves are separated, on uneven levels with one dead") {
  const bool keeps_downgoing = GENERATE(true, false);
  SyntheticSurvey wanted = long_array();
  for (std::size_t level = 0; level < wanted.layout.receivers.size(); level += 3) {
    wanted.layout.receivers[level].z() += 4;
  }
  const double sign = keeps_downgoing ? 1 : -1;
  add_event(wanted, {0.4, 0, 1}, 0.5, sign * 2600);
  add_event(wanted, {1, 0.5, 0}, 0.7, sign * 1500);
  SyntheticSurvey input = wanted;
  add_event(input, {-0.4, 0.3, 1}, 0.6, -sign * 2600);
  input.traces.trace(0, 0, 31, 1)[5] = INFINITY;
  std::ranges::fill(wanted.traces.trace(0, 0, 31, 1), 0.0F);
  const Processed output = processed(input, {Separate{keeps_downgoing}});
  CHECK(difference_between(output.survey, wanted) < 0.15);
  CHECK(output.summary.non_finite_traces == 1);  // though two tiles read it
  CHECK(output.summary.masked_traces == 1);
}

TEST_CASE("Alford rotation empties the cross terms of S waves that are not perpendicular") {
  const std::vector<int> forces = GENERATE(std::vector{0, 1, 2}, std::vector{0, 1});
  const GatherLayout layout{{{0, 0, 0}}, testing::well_levels(500, 1), forces, 0, 0.002, 400};
  const Matrix3 motions{{0.9, 0.2, 0.1}, {0.4, 0.95, 0}, {0, 0.1, 1}};
  const Matrix3 sources{{1, -0.4, 0}, {0.2, 0.9, 0}, {0, 0, 1}};
  const auto waves = [](const Point&, double time) -> Matrix3 {
    const auto at = [&](double delay) { return signal::Wavelet{{}, 20, delay}(time); };
    return Vector3(at(0.5), 0.7 * at(0.515), 0.4 * at(0.25)).asDiagonal();
  };
  SyntheticSurvey input(layout);
  input.add([&](const Point& receiver, double time) -> Matrix3 {
    return motions.colwise().normalized() * waves(receiver, time) *
           sources.colwise().normalized().transpose();
  });
  SyntheticSurvey expected(layout);
  expected.add(waves);
  CHECK(difference_between(processed(input, {Alford{}}).survey, expected) < 0.005);
}

TEST_CASE("Steps that do not suit the gathers are refused") {
  const Step step =
      GENERATE(Step(BandPass{{10, 5, 50, 60}}), Step(BandPass{{300, 310, 320, 330}}),
               Step(Resample{5}), Step(Resample{1e-9}), Step(Alford{}), Step(Orient{}));
  CHECK_THROWS_AS(processed(long_array(), {step}), core::InputError);
}

TEST_CASE("Tools are oriented in any well, and their wiring faults are found and undone") {
  const Vector3 well = elastic::direction(GENERATE(0, 30), 200);
  SyntheticSurvey truth(testing::orthorhombic_rock(), 20, testing::shot_grid(130, 400, 10),
                        testing::well_levels(400, 6, well));
  truth.add_noise(0.005, 5);
  const std::array<Matrix3, 6> wirings = {Matrix3::Identity(),
                                          Matrix3{{0, 1, 0}, {1, 0, 0}, {0, 0, 1}},
                                          Vector3(1, 1, -1).asDiagonal(),
                                          Matrix3{{0, 0, 1}, {0, 1, 0}, {1, 0, 0}},
                                          Vector3(1, -1, 1).asDiagonal(),
                                          Matrix3::Identity()};
  const Matrix3 tip = Eigen::AngleAxisd(std::acos(well.z()), elastic::direction(90, 290)).matrix();
  SyntheticSurvey recorded = truth;
  for (Index level = 0; level < 6; ++level) {
    const Matrix3 tool = tip * elastic::rotation(17 + 63 * as_real(level));
    recorded.mix_components(level, wirings[level] * tool.transpose());
  }
  const Processed output = processed(recorded, {Orient{}});
  CHECK(difference_between(output.survey, truth) < 0.015);
  for (Index level = 0; level < 6; ++level) {
    const ToolOrientation& tool = output.tools[level];
    CHECK(tool.is_mirrored == (level == 1 || level == 4));
    CHECK(tool.is_axis_reversed == (level == 2));
    CHECK(tool.axial_channel == (level == 3 ? 0 : 2));
    CHECK(tool.error < 2);
    CHECK((level == 1 || std::abs(tool.azimuth - 17 - 63 * as_real(level)) < 2 * tool.error));
  }
  // Once upright, they stay so.
  CHECK(difference_between(processed(truth, {Orient{}}).survey, truth) < 0.015);
}

TEST_CASE("One line of shots orients a tool less well, and says so") {
  std::vector<Point> line(8);
  for (int shot = 0; shot < 8; ++shot) {
    line[shot] = 70.0 * (shot + 1) * elastic::direction(90, 40);
  }
  const SyntheticSurvey survey(testing::orthorhombic_rock(), 20, line, testing::well_levels(400, 1),
                               {2});
  const ToolOrientation tool = processed(survey, {Orient{}}).tools.front();
  const double miss = std::abs(std::remainder(tool.azimuth, 360));
  CHECK(miss > 1);
  CHECK(miss < 2 * tool.error);
  CHECK_FALSE(tool.is_mirror_tested);
}

}  // namespace
}  // namespace anisovsp::process
