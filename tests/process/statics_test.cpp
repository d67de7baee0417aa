#include "elliptical_wave.hpp"
#include "support/catch.hpp"

namespace anisovsp::process {
namespace {

std::vector<double> random_statics(std::size_t shots, double seconds) {
  core::Random random{3};
  std::vector<double> statics(shots);
  std::ranges::generate(statics, [&] { return seconds * random.normal(); });
  return statics;
}

survey::Picks with_statics(survey::Picks picks, const std::vector<double>& statics,
                           double shear_ratio = 1) {
  for (Pick& pick : picks.rows) {
    pick.time += (pick.wave == Wave::p ? 1 : shear_ratio) * statics[pick.shot];
  }
  return with_picking_noise(std::move(picks), 5e-5);
}

// The origin of time is unknown, so the mean is left out.
double spread_of_difference(const std::vector<double>& found, const std::vector<double>& truth) {
  Eigen::ArrayXd difference(truth.size());
  std::ranges::transform(found, truth, difference.begin(), std::minus<>());
  return std::sqrt((difference - difference.mean()).square().mean());
}

// P in uniform rock, from shots on slow ground that is thin enough to move the rays very little.
struct RaisedShots {
  template <typename Height>
  explicit RaisedShots(const Height& height)
      : flat(wave.picks(shot_line(25, 40), testing::well_levels(700, 5))), raised(flat) {
    for (Point& shot : raised.sources) {
      shot.z() = -height(shot.x());
    }
    for (Pick& pick : raised.rows) {
      const Vector3 ray = flat.receivers[pick.level] - flat.sources[pick.shot];
      const double horizontal = wave.slowness(ray).head<2>().norm() / 1000;
      pick.time -= raised.sources[pick.shot].z() * std::sqrt(1 / square(900) - square(horizontal));
    }
    raised = with_picking_noise(raised, 5e-5);
  }

  SlownessResult measure(const SlownessOptions& options = {}) {
    warning.clear();
    return measure_slownesses(raised, options, parallel::Communicator::self(),
                              {.warn = [&](const std::string& text) { warning = text; }});
  }

  static inline const EllipticalWave wave{{3000, 3000, 3000}};
  survey::Picks flat;
  survey::Picks raised;
  std::string warning;
};

TEST_CASE("Statics are found and removed, on a line and on a grid over tilted rock") {
  const bool is_line = GENERATE(true, false);
  const EllipticalWave wave = is_line ? EllipticalWave({3000, 3000, 2600}) : tilted_wave();
  const auto clean = wave.picks(is_line ? shot_line(20, 60, 35) : testing::shot_grid(70, 700, 15),
                                testing::well_levels(700, 5));
  const std::vector<double> statics = random_statics(clean.sources.size(), 3e-3);
  const survey::Picks picks = with_statics(clean, statics);
  const SlownessResult result = slownesses_of(picks);
  REQUIRE(result.statics.are_removed);
  // A trend of k terms takes sqrt(k / shots) of the statics with it.
  CHECK(spread_of_difference(result.statics.times, statics) < 1e-3);
  CHECK(result.observations.size() == picks.rows.size());
  const std::vector<double> misses = slowness_misses(result, picks, wave);
  CHECK(signal::quantile(misses, 0.5) < 2);
  for (std::size_t row = 0; row < misses.size(); ++row) {
    REQUIRE(misses[row] < 3 * result.observations[row].slowness_error);
  }
  const SlownessResult kept = slownesses_of(picks, {.max_error = 100, .removes_statics = false});
  CHECK(kept.statics.times.empty());
  CHECK(signal::quantile(slowness_misses(kept, picks, wave), 0.5) > 3);
}

TEST_CASE("S waves lose their own multiple of the statics") {
  const EllipticalWave shear({1500, 1500, 1400});
  auto picks =
      EllipticalWave({3000, 3000, 2600}).picks(shot_line(20, 50), testing::well_levels(700, 5));
  for (Pick pick : shear.picks(picks.sources, picks.receivers).rows) {
    pick.wave = Wave::sh;
    picks.rows.push_back(pick);
  }
  picks = with_statics(picks, random_statics(picks.sources.size(), 2e-3), 2.5);
  SlownessResult result = slownesses_of(picks);
  CHECK(result.statics.shear_ratio == Approx(2.5).epsilon(0.02));
  std::erase_if(result.observations, [](const auto& row) { return row.wave == Wave::p; });
  CHECK(signal::quantile(slowness_misses(result, picks, shear), 0.5) < 1.5);
}

TEST_CASE("Times without statics are left alone") {
  const auto picks = with_picking_noise(
      tilted_wave().picks(testing::shot_grid(70, 500), testing::well_levels(600, 5)), 3e-4);
  const SlownessResult plain = slownesses_of(picks);
  CHECK(plain.statics.times.empty());
  const SlownessResult asked = slownesses_of(picks, {.wants_statics = true});
  CHECK_FALSE(asked.statics.are_removed);
  CHECK(spread_of_difference(asked.statics.times, std::vector(picks.sources.size(), 0.0)) < 3e-4);
  CHECK(asked.observations.back().slowness == plain.observations.back().slowness);
}

TEST_CASE("Bumpy ground shows its own speed") {
  RaisedShots survey([](double x) { return 4 + 2 * std::sin(x / 150) + 2 * std::sin(x * x); });
  const SlownessResult result = survey.measure();
  CHECK(result.surface_speeds[0] == Approx(900).epsilon(0.02));
  CHECK(survey.warning.empty());
  CHECK(signal::quantile(slowness_misses(result, survey.flat, RaisedShots::wave), 0.5) < 0.5);
}

TEST_CASE("Smooth hills get a warning, unless the speed is given or they are too low to matter") {
  RaisedShots hills([](double x) { return 10 + 10 * std::cos(x / 300); });
  CHECK(std::isnan(hills.measure().surface_speeds[0]));
  CHECK_THAT(hills.warning, Catch::Contains("elevations") && Catch::Contains("--surface-speeds"));
  hills.measure({.surface_speeds = {{900, 400}}});
  CHECK(hills.warning.empty());
  hills.measure({.scenario = 3});
  CHECK(hills.warning.empty());
  RaisedShots plain([](double x) { return 1 + std::cos(x / 300); });
  plain.measure();
  CHECK(plain.warning.empty());
}

}  // namespace
}  // namespace anisovsp::process
