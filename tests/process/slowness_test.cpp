#include "anisovsp/process/slowness.hpp"

#include <Eigen/Geometry>

#include "elliptical_wave.hpp"
#include "support/catch.hpp"

namespace anisovsp::process {
namespace {

using testing::shot_grid;
using testing::well_levels;

TEST_CASE("Exact times give exact slownesses on irregular shots with gaps, in any well") {
  const double inclination = GENERATE(0, 25, 55);
  std::vector<Point> shots = shot_grid(60, 500, 25);
  std::erase_if(shots, [](const Point& at) { return (at - Point(150, -100, 0)).norm() < 130; });
  const auto picks =
      tilted_wave().picks(shots, well_levels(600, 5, elastic::direction(inclination, 70)));
  const SlownessResult result = slownesses_of(picks);
  CHECK(as_real(std::ssize(result.observations)) > 0.99 * as_real(std::ssize(picks.rows)));
  const std::vector<double> misses = slowness_misses(result, picks, tilted_wave());
  CHECK(signal::quantile(misses, 0.5) < 0.02);
  CHECK(std::ranges::max(misses) < 0.5);
}

TEST_CASE("Each method of horizontal slowness recovers a front with vertical mirror planes") {
  const auto method =
      GENERATE(HorizontalMethod::local, HorizontalMethod::quartic, HorizontalMethod::smooth);
  const EllipticalWave wave({3000, 2750, 2500}, elastic::rotation(30));
  const auto picks = wave.picks(shot_grid(70, 500, 15), well_levels(600, 3));
  const SlownessResult result = slownesses_of(picks, {.horizontal = method});
  CHECK(result.observations.size() == picks.rows.size());
  // Smoothing fits planes, which lean at the edge of the survey.
  CHECK(signal::quantile(slowness_misses(result, picks, wave), 0.9) <
        (method == HorizontalMethod::smooth ? 1 : 0.3));
}

TEST_CASE("The quartic fit owns up to a tilt that it cannot follow") {
  const auto picks = tilted_wave().picks(shot_grid(70, 500), well_levels(600, 3));
  const SlownessResult result =
      slownesses_of(picks, {.horizontal = HorizontalMethod::quartic, .max_error = 100});
  const std::vector<double> misses = slowness_misses(result, picks, tilted_wave());
  CHECK(signal::quantile(misses, 0.5) > 2);
  for (std::size_t row = 0; row < misses.size(); ++row) {
    REQUIRE(misses[row] < 3 * result.observations[row].slowness_error);
  }
}

TEST_CASE("Slowness errors match the scatter of noisy picks, whether or not those have errors") {
  const bool has_errors = GENERATE(true, false);
  auto picks = tilted_wave().picks(shot_grid(60, 500, 10), well_levels(600, 5));
  core::Random random{7};
  for (Pick& pick : picks.rows) {
    pick.time += 2e-4 * random.normal();
    pick.time_error = has_errors ? 2e-4 : survey::unmeasured;
  }
  const SlownessResult result = slownesses_of(picks);
  const std::vector<double> misses = slowness_misses(result, picks, tilted_wave());
  double sum = 0;
  for (std::size_t row = 0; row < misses.size(); ++row) {
    sum += square(misses[row] / result.observations[row].slowness_error) / 3;
  }
  CHECK(std::sqrt(sum / as_real(std::ssize(misses))) == Approx(0.95).margin(0.25));
}

TEST_CASE("A skipped cycle is dropped and does not bend its neighbours") {
  auto picks = tilted_wave().picks(shot_grid(60, 300), well_levels(600, 5));
  picks.rows[picks.rows.size() / 2].time += 0.03;
  const SlownessResult result = slownesses_of(picks);
  CHECK(result.dropped.at(Reason::outlier) == 1);
  CHECK(std::ranges::max(slowness_misses(result, picks, tilted_wave())) < 0.5);
}

TEST_CASE("A single walkaway line at any azimuth gives the slownesses of a VTI rock") {
  const double aside = GENERATE(0, 60);
  const auto method =
      GENERATE(HorizontalMethod::local, HorizontalMethod::quartic, HorizontalMethod::smooth);
  const EllipticalWave wave({3000, 3000, 2600});
  std::vector<Point> line;
  for (int shot = -20; shot <= 20; ++shot) {
    line.emplace_back(25.0 * shot * elastic::direction(90, 35) +
                      aside * elastic::direction(90, 125));
  }
  const auto picks = wave.picks(line, well_levels(600, 5));
  const SlownessResult result = slownesses_of(picks, {.horizontal = method});
  CHECK(result.observations.size() == picks.rows.size());
  CHECK(signal::quantile(slowness_misses(result, picks, wave), 0.9) <
        (method == HorizontalMethod::smooth ? 1 : 0.3));
  for (const survey::Observation& row : result.observations) {
    REQUIRE(row.along == Approx(35));
  }
}

TEST_CASE("Shots on a hillside give the same slownesses") {
  std::vector<Point> shots = shot_grid(60, 400);
  for (Point& shot : shots) {
    shot.z() = 0.1 * shot.x() + 8 * std::sin(shot.y() / 50);
  }
  const auto picks = tilted_wave().picks(shots, well_levels(600, 5));
  CHECK(signal::quantile(slowness_misses(slownesses_of(picks), picks, tilted_wave()), 0.9) < 0.2);
}

TEST_CASE("Elevations in a slow surface layer are corrected with its speed") {
  const EllipticalWave wave({3000, 3000, 3000});
  auto picks = wave.picks(shot_grid(60, 400), well_levels(600, 5));
  const survey::Picks flat = picks;
  for (Point& shot : picks.sources) {
    shot.z() = -3 - 3 * std::sin(shot.x() / 70);
  }
  for (Pick& pick : picks.rows) {  // thin enough to move the ray very little
    const Vector3 ray = flat.receivers[pick.level] - flat.sources[pick.shot];
    const double horizontal = wave.slowness(ray).head<2>().norm() / 1000;
    pick.time -= picks.sources[pick.shot].z() * std::sqrt(1 / square(900) - square(horizontal));
  }
  const auto miss = [&](const SlownessOptions& options) {
    return signal::quantile(slowness_misses(slownesses_of(picks, options), flat, wave), 0.5);
  };
  CHECK(miss({.surface_speeds = {{900, 400}}}) < 0.3);
  CHECK(miss({.surface_speeds = {{3000, 1500}}}) > 3);
}

TEST_CASE("S waves are followed by polarization where their order swaps") {
  const std::array waves{EllipticalWave({1700, 1700, 1450}), EllipticalWave({1500, 1500, 1500})};
  survey::Picks picks{shot_grid(40, 500), well_levels(600, 5), {}};
  std::erase_if(picks.sources, [](const Point& shot) { return shot.x() < 100; });
  for (Pick pick : waves[0].picks(picks.sources, picks.receivers).rows) {
    const Vector3 ray = picks.receivers[pick.level] - picks.sources[pick.shot];
    const Vector3 sideways = Vector3(-ray.y(), ray.x(), 0).normalized();
    for (const int which : {0, 1}) {
      pick.time = waves[which].time(ray);
      pick.wave = pick.time < waves[1 - which].time(ray) ? Wave::s1 : Wave::s2;
      pick.polarization = which == 0 ? sideways : sideways.cross(ray).normalized();
      picks.rows.push_back(pick);
    }
  }
  const SlownessResult result = slownesses_of(picks);
  CHECK(result.observations.size() == picks.rows.size());
  const std::array misses{slowness_misses(result, picks, waves[0]),
                          slowness_misses(result, picks, waves[1])};
  for (std::size_t row = 0; row < result.observations.size(); ++row) {
    REQUIRE(misses[result.observations[row].polarization.z() == 0 ? 0 : 1][row] < 0.3);
  }
}

TEST_CASE("What the geometry cannot give is left empty or counted as dropped") {
  const std::vector<Point> one_shot = {{300, 0, 0}};
  const auto picks = tilted_wave().picks(one_shot, well_levels(600, 5));
  CHECK(slownesses_of(picks).without_horizontal.at(Reason::few_shots) == 5);
  const survey::Observation middle = slownesses_of(picks, {.scenario = 3}).observations.at(2);
  CHECK(std::isnan(middle.slowness.x()));
  CHECK(middle.slowness.z() == Approx(tilted_wave().slowness({-300, 0, 600}).z()).epsilon(1e-3));
  const auto one_level = tilted_wave().picks(shot_grid(60, 100), well_levels(600, 1));
  CHECK(slownesses_of(one_level).dropped.at(Reason::few_levels) == 9);
  const auto flat = tilted_wave().picks(one_shot, well_levels(600, 5, elastic::direction(85, 0)));
  CHECK(slownesses_of(flat).dropped.at(Reason::flat_well) == 5);
}

}  // namespace
}  // namespace anisovsp::process
