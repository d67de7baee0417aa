#include "anisovsp/process/picking.hpp"

#include <Eigen/Geometry>

#include "anisovsp/elastic/parameters.hpp"
#include "anisovsp/elastic/waves.hpp"
#include "anisovsp/process/slowness.hpp"
#include "anisovsp/signal/statistics.hpp"
#include "anisovsp/signal/wavelet.hpp"
#include "process/types.hpp"
#include "support/catch.hpp"
#include "support/rocks.hpp"
#include "support/synthetic_survey.hpp"

namespace anisovsp::process {
namespace {

using signal::quantile;
using testing::SyntheticSurvey;

double degrees_apart(const Vector3& first, const Vector3& second) {
  return core::degrees(std::atan2(first.cross(second).norm(), std::abs(first.dot(second))));
}

PickingResult picks_of(const SyntheticSurvey& survey, const PickingOptions& options = {}) {
  return pick_arrivals(survey.gathers(), options, parallel::Communicator::self());
}

// How far measured rows are from the plane waves of the true rock.
struct RowMisses {
  RowMisses(const SyntheticSurvey& survey, const elastic::Stiffness& rock) {
    const auto rows =
        measure_slownesses(picks_of(survey).picks, {}, parallel::Communicator::self());
    for (const survey::Observation& row : rows.observations) {
      const auto exact = std::ranges::min(
          elastic::plane_waves(rock, row.slowness), {},
          [&](const auto& wave) { return degrees_apart(wave.polarization, row.polarization); });
      slowness.push_back(100 * std::abs(row.slowness.norm() * exact.phase_speed - 1));
      polarization.push_back(degrees_apart(exact.polarization, row.polarization));
      slowness_sigmas.push_back(slowness.back() / row.slowness_error);
      polarization_sigmas.push_back(polarization.back() / row.polarization_error /
                                    std::numbers::sqrt2);
    }
    share_kept = as_real(std::ssize(slowness)) / as_real(survey.layout.all().count() / 3);
  }

  std::vector<double> slowness;      // percent
  std::vector<double> polarization;  // degrees
  std::vector<double> slowness_sigmas;
  std::vector<double> polarization_sigmas;
  double share_kept = 0;
};

// A patch of shots to one side of the well.
std::vector<Point> shots_around(const Point& centre, double radius) {
  std::vector<Point> shots = testing::shot_grid(40, radius, 5);
  std::ranges::for_each(shots, [&](Point& shot) { shot += centre; });
  return shots;
}

TEST_CASE(
    "Overlapping S waves of a triclinic rock are measured, with errors that cover the misses") {
  const double noise = GENERATE(0, 0.01);
  SyntheticSurvey survey(testing::triclinic_rock(), 14, shots_around({100, -100, 0}, 200),
                         testing::well_levels(400, 5));
  survey.add_noise(noise, 1);
  const RowMisses misses(survey, testing::triclinic_rock());
  CHECK(misses.share_kept > 0.95);
  CHECK(quantile(misses.slowness, 0.5) < (noise > 0 ? 0.4 : 0.1));
  CHECK(quantile(misses.polarization, 0.5) < 1.2);
  CHECK(quantile(misses.slowness_sigmas, 0.95) < 2);
  CHECK(quantile(misses.polarization_sigmas, 0.95) < 2.5);
}

TEST_CASE("Shale is measured through its cusps, from shots that alias its S waves") {
  std::vector<Point> shots = testing::shot_grid(40, 760);
  std::erase_if(shots, [](const Point& shot) { return shot.x() < 0 || std::abs(shot.y()) > 50; });
  const SyntheticSurvey survey(testing::weyburn_shale(), 10, shots, testing::well_levels(500, 3));
  const RowMisses misses(survey, testing::weyburn_shale());
  CHECK(misses.share_kept > 0.75);
  CHECK(quantile(misses.slowness, 0.9) < 0.6);
  CHECK(quantile(misses.polarization, 0.9) < 3);
  CHECK(quantile(misses.slowness_sigmas, 0.95) < 2);
}

TEST_CASE("In isotropic rock the S slownesses are right, and their polarizations claim nothing") {
  SyntheticSurvey survey(elastic::isotropic(3, 1.7), 20, shots_around({250, 0, 0}, 90),
                         testing::well_levels(500, 5));
  survey.add_noise(GENERATE(0, 0.005), 2);
  CHECK(RowMisses(survey, elastic::isotropic(3, 1.7)).share_kept > 0.95);
  CHECK(quantile(RowMisses(survey, elastic::isotropic(3, 1.7)).slowness, 0.9) < 0.7);
  for (const Pick& pick : picks_of(survey).picks.rows) {
    REQUIRE((pick.wave == Wave::p || pick.polarization_error > 20));
  }
}

TEST_CASE("Picks are good to a small part of a sample, and their errors match the noise") {
  SyntheticSurvey survey(elastic::isotropic(3, 1.7), 25, shots_around({300, 0, 0}, 170),
                         testing::well_levels(600, 3));
  survey.add_noise(0.01, 3);
  const survey::Picks picks = picks_of(survey).picks;
  std::vector<double> misses;
  std::vector<double> sigmas;
  for (const Pick& pick : picks.rows) {
    const double distance = (picks.receivers[pick.level] - picks.sources[pick.shot]).norm();
    if (pick.wave == Wave::p) {
      misses.push_back(pick.time - 0.06 - distance / 3000);
      sigmas.push_back(pick.time_error);
    }
  }
  REQUIRE(misses.size() == 3 * picks.sources.size());
  CHECK(std::abs(quantile(misses, 0.5)) < 0.1 * survey.layout.interval);
  const double spread = (quantile(misses, 0.84) - quantile(misses, 0.16)) / 2;
  CHECK(spread < 0.05 * survey.layout.interval);
  CHECK(spread / quantile(sigmas, 0.5) == Approx(0.85).margin(0.3));
}

// A downgoing or upgoing plane wave of 20 Hz that passes 500 m at `time`.
auto plane_wave(const Vector3& motion, const Vector3& source, double time, double slope) {
  return [=](const Point& receiver, double now) -> Matrix3 {
    const signal::Wavelet pulse{signal::Wavelet::Shape::ricker, 20,
                                time + slope * (receiver.z() - 500)};
    return pulse(now) * motion * source.transpose();
  };
}

// Empty gathers of one shot above the well.
SyntheticSurvey overhead_shot(int levels, const std::vector<int>& forces) {
  return SyntheticSurvey(
      {{{0, 0, -200}}, testing::well_levels(500, levels), forces, 0, 0.002, 400});
}

TEST_CASE("S waves that overlap are told apart though they are not perpendicular") {
  const Vector3 fast = elastic::direction(85, 20);
  const Vector3 slow = elastic::direction(97, 92);
  SyntheticSurvey survey = overhead_shot(1, GENERATE(std::vector{0, 1, 2}, std::vector{0, 1}));
  survey.add(plane_wave(Vector3::UnitZ(), Vector3::UnitZ(), 0.2, 0));
  survey.add(plane_wave(fast, elastic::direction(90, 5), 0.5, 0));
  survey.add(plane_wave(0.6 * slow, elastic::direction(90, 110), 0.512, 0));
  const std::vector<Pick> picks = picks_of(survey).picks.rows;
  REQUIRE(picks.size() == survey.layout.forces.size());
  CHECK(degrees_apart(picks.rbegin()[1].polarization, fast) < 0.1);
  CHECK(degrees_apart(picks.back().polarization, slow) < 0.1);
  CHECK(picks.back().time - picks.rbegin()[1].time == Approx(0.012).margin(1e-4));
}

TEST_CASE("One vertical force gives P and its converted S waves, split or not") {
  const double delay = GENERATE(0.0, 0.015, 0.03, 0.1);
  const Vector3 fast = elastic::direction(90, 30);
  const Vector3 slow = elastic::direction(90, 120);
  SyntheticSurvey survey = overhead_shot(1, {2});
  survey.add(plane_wave(Vector3::UnitZ(), Vector3::UnitZ(), 0.2, 0));
  survey.add(plane_wave(0.3 * fast, Vector3::UnitZ(), 0.4, 0));
  survey.add(plane_wave(-0.2 * slow, Vector3::UnitZ(), 0.4 + delay, 0));
  const std::vector<Pick> picks = picks_of(survey).picks.rows;
  REQUIRE(picks.size() == (delay > 0 ? 3 : 2));
  CHECK(picks[1].time == Approx(0.4).margin(3e-4));
  if (delay > 0) {
    CHECK(degrees_apart(picks[1].polarization, fast) < 2);
    CHECK(degrees_apart(picks[2].polarization, slow) < 2);
    CHECK(picks[2].time == Approx(0.4 + delay).margin(3e-4));
  }
}

TEST_CASE("Parametric separation frees direct P from a reflection and a conversion") {
  const Vector3 direct = elastic::direction(30, 0);
  SyntheticSurvey survey = overhead_shot(7, {2});
  survey.add(plane_wave(direct, Vector3::UnitZ(), 0.3, 3e-4));
  survey.add(plane_wave(0.25 * elastic::direction(150, 0), Vector3::UnitZ(), 0.305, -3e-4));
  survey.add(plane_wave(0.2 * elastic::direction(75, 0), Vector3::UnitZ(), 0.31, -6e-4));
  const auto worst_angle = [&](int plane_waves) {
    double worst = 0;
    const auto picks = picks_of(survey, {.plane_waves = plane_waves, .levels = 7}).picks.rows;
    REQUIRE(std::ranges::count(picks, Wave::p, &Pick::wave) == 7);
    for (const Pick& pick : picks) {
      worst = std::max(worst, pick.wave == Wave::p ? degrees_apart(pick.polarization, direct) : 0);
    }
    return worst;
  };
  CHECK(worst_angle(1) > 8);
  CHECK(worst_angle(3) < 1.5);
}

TEST_CASE("Dead, masked and non-finite traces cost only their own picks") {
  SyntheticSurvey survey(testing::orthorhombic_rock(), 25, {{200, 300, 0}},
                         testing::well_levels(500, 4));
  const std::vector<Pick> clean = picks_of(survey).picks.rows;
  for (const Index force : {0, 1, 2}) {
    survey.traces.set_recorded(0, force, 0, 1, false);
  }
  survey.traces.trace(0, 0, 1, 2)[17] = NAN;
  std::string warning;
  const PickingResult result =
      pick_arrivals(survey.gathers(), {}, parallel::Communicator::self(),
                    {.warn = [&](const std::string& text) { warning += text; }});
  CHECK(result.dropped == Dropped{{Reason::dead_traces, 2}});
  CHECK_THAT(warning, Catch::Contains("1 trace with samples that are not finite"));
  REQUIRE(result.picks.rows.size() == 10);
  // Two components still give P's time.
  CHECK(result.picks.rows[0].time == Approx(clean[0].time).margin(3e-4));
  CHECK(result.picks.rows[0].polarization.hasNaN());
  for (std::size_t row = 1; row < 10; ++row) {
    CHECK(result.picks.rows[row].time == Approx(clean[row + 2].time).margin(4e-4));
  }
}

TEST_CASE("Noise alone gives next to no picks") {
  SyntheticSurvey survey(
      {testing::shot_grid(40, 130), testing::well_levels(500, 3), {2}, 0, 0.002, 500});
  std::ranges::fill(survey.traces.values(), 1e-3F);
  survey.add_noise(1000, 4);
  const PickingResult result = picks_of(survey, {.frequency = 30});
  CHECK(result.picks.rows.size() <= 2);
}

TEST_CASE("A user's first breaks keep their times and get the arrivals' polarizations") {
  const SyntheticSurvey survey(testing::orthorhombic_rock(), 25, {{100, 400, 0}},
                               testing::well_levels(500, 2));
  const survey::Picks automatic = picks_of(survey).picks;
  survey::Picks own = automatic;
  for (Pick& pick : own.rows) {
    pick = {pick.shot, pick.level, pick.wave, pick.time - 0.025};
  }
  const auto completed = complete_picks(survey.gathers(), own, {}, parallel::Communicator::self());
  REQUIRE(completed.picks.rows.size() == 6);
  for (std::size_t row = 0; row < 6; ++row) {
    CHECK(completed.picks.rows[row].time == own.rows[row].time);
    CHECK(degrees_apart(completed.picks.rows[row].polarization, automatic.rows[row].polarization) <
          0.1);
  }
}

}  // namespace
}  // namespace anisovsp::process
