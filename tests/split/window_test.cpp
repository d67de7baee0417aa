#include "anisovsp/core/error.hpp"
#include "anisovsp/core/random.hpp"
#include "split/axes.hpp"
#include "split/windows/semblance.hpp"
#include "support/catch.hpp"
#include "support/splitting.hpp"

namespace anisovsp::split {
namespace {

using testing::even_depths;
using testing::towards;
using testing::Vsp;

const std::vector<double> one_window = even_depths(1000, 10, 21);

Vsp pevzner_window(const SplittingLayer& layer = {}, std::uint64_t seed = 1) {
  return {one_window, 700,
          RandomEvents{.layers = {layer}, .count = 250, .noise = 0.3, .seed = seed}};
}

Window only_window(const Vsp& vsp, const Options& options = {}) {
  const Profile profile = vsp.analyse(options);
  REQUIRE(profile.windows.size() == 1);
  return profile.windows.front();
}

void check_layer(const Window& found, const SplittingLayer& truth, double percent, double degrees) {
  INFO("at " << found.depth << " m");
  REQUIRE(found.verdict == Verdict::split);
  CHECK(found.fast_velocity.value == Approx(truth.fast_velocity).epsilon(percent / 100));
  CHECK(found.slow_velocity.value == Approx(truth.slow_velocity).epsilon(percent / 100));
  CHECK(std::abs(azimuth_gap(found.fast_azimuth.value, truth.fast_azimuth)) < degrees);
}

// A few pulses of one kind, each `strength` times the rms of the record.
void add_train(Vsp& vsp, double speed, const Eigen::Vector3d& motion, double strength) {
  const double amplitude = strength * vsp.horizontal_rms();
  for (const double time : {0.3, 0.47, 0.8, 1.05}) {
    vsp.add_wave(time, speed, amplitude * motion);
  }
}

std::string warnings_of(const Vsp& vsp, const Options& options) {
  std::string heard;
  vsp.analyse(options, {.warn = [&](const std::string& warning) { heard += warning + '\n'; }});
  return heard;
}

TEST_CASE("The spectrum equals the direct sum of its equation", "[split]") {
  const Vsp vsp({1000, 1007, 1021.5, 1030, 1055, 1061}, 203,
                RandomEvents{.count = 40, .noise = 0.5});
  const Record record = Array(vsp.layout, vsp.reader(), {}).read({0, 6}).front();
  const std::vector<double> speeds = {120, 700, 1350, 1487.3, 4000};
  const std::vector<double> azimuths = {0, 17, 90, 133.5};
  const Eigen::MatrixXd direct = testing::direct_spectrum(record, speeds, azimuths, 7);
  const Eigen::MatrixXd ours = azimuthal_spectrum(record, speeds, azimuths, 7);
  CHECK((ours.array() / direct.array() - 1).abs().maxCoeff() < 1e-4);
}

TEST_CASE("The fit recovers random rocks from exact pulses", "[split]") {
  core::Random random({11});
  for (int draw = 0; draw < 6; ++draw) {
    const double fast = random.uniform(700, 3500);
    const SplittingLayer truth{0, fast, fast * random.uniform(0.8, 0.98), random.uniform(0, 180)};
    Vsp vsp(one_window, 500);
    vsp.add_wave(0.3, truth.fast_velocity, towards(truth.fast_azimuth));
    vsp.add_wave(0.31, truth.slow_velocity, 0.6 * towards(truth.fast_azimuth + 90));
    const Window found = only_window(vsp);
    check_layer(found, truth, 0.01, 0.05);
    CHECK(found.coherence > 0.999);
    CHECK(found.grade == Grade::good);
  }
}

TEST_CASE("The fit is nearer than the spectrum's peaks on Pevzner's record", "[split]") {
  const Vsp vsp = pevzner_window();
  const Window fitted = only_window(vsp);
  check_layer(fitted, {}, 0.1, 0.7);
  CHECK(fitted.splitting.value == Approx(10).margin(0.1));
  CHECK(fitted.gamma.value == Approx((1500.0 * 1500 / (1350 * 1350) - 1) / 2).margin(0.002));

  const Profile profile = vsp.analyse({.method = Method::spectrum});
  check_layer(profile.windows.front(), {}, 1.5, 15);
  CHECK(profile.windows.front().fast_azimuth.sigma > fitted.fast_azimuth.sigma);
  CHECK(profile.panels.front().maxCoeff() == 1);
}

TEST_CASE("Each window gives its own layer, on uneven levels with some missing", "[split]") {
  core::Random random({5});
  std::vector<double> depths = {1000};
  while (depths.back() < 1600) {
    depths.push_back(depths.back() + random.uniform(4, 16));
  }
  std::ranges::reverse(depths);
  const std::vector<SplittingLayer> layers = {{0, 1500, 1350, 30}, {1300, 1700, 1600, 170}};
  Vsp vsp(depths, 700, RandomEvents{.layers = layers, .count = 250, .noise = 0.3});
  vsp.traces.set_recorded(0, 0, 4, east, false);
  vsp.traces.trace(0, 0, 50, north)[9] = std::nanf("");
  const Options options{.window = WindowLengths{{150, 250}, {1100, 1450}}};
  const std::vector<Window> windows = vsp.analyse(options).windows;

  check_layer(windows.front(), layers[0], 0.2, 1);
  check_layer(windows.back(), layers[1], 0.2, 1);
  CHECK(windows.front().depth == Approx(1075));
  CHECK(windows.back().depth == Approx(depths.front() - 125));
  for (std::size_t next = 1; next < windows.size(); ++next) {
    CHECK(windows[next].depth - windows[next - 1].depth <= windows[next - 1].length / 2 + 1e-9);
  }
  CHECK_THAT(warnings_of(vsp, options), Catch::Contains("were left out"));
}

TEST_CASE("No second wave is invented", "[split]") {
  const Options options{.method = GENERATE(Method::fit, Method::spectrum), .speed_count = 200};
  SECTION("in isotropic rock") {
    const Window found = only_window(pevzner_window({0, 1500, 1500, 30}), options);
    CHECK(found.verdict == Verdict::no_splitting);
    CHECK(found.fast_velocity.value == Approx(1500).epsilon(0.003));
    CHECK(std::isnan(found.fast_azimuth.value));
  }
  SECTION("beside a lone wave") {
    Vsp vsp(one_window, 400);
    vsp.add_wave(0.3, 1350, towards(120));
    vsp.add_noise(GENERATE(0, 0.1), 1, false);
    const Window found = only_window(vsp, options);
    CHECK(found.verdict == Verdict::one_wave);
    CHECK(found.velocity.value == Approx(1350).epsilon(0.01));
    CHECK(found.polarization == Approx(120).margin(5));
    CHECK(std::isnan(found.splitting.value));
  }
  SECTION("in noise") {
    Vsp vsp(one_window, 400);
    vsp.add_noise(1, 2, GENERATE(true, false));
    CHECK(only_window(vsp, options).verdict == Verdict::no_wave);
  }
}

TEST_CASE("Other waves are not taken for S", "[split]") {
  Vsp vsp = pevzner_window();
  double percent = 0.3;
  SECTION("a tube wave between the two S speeds") {
    add_train(vsp, 1430, towards(75) + Eigen::Vector3d(0, 0, 3), 12);
    CHECK(only_window(vsp, {.as_recorded = true}).fast_velocity.value !=
          Approx(1500).epsilon(0.01));
    CHECK(only_window(vsp).axial_share > 0.5);
  }
  SECTION("P") {
    add_train(vsp, 2100, towards(30) + Eigen::Vector3d(0, 0, 8), 12);
  }
  SECTION("upgoing S") {
    add_train(vsp, -1500, towards(30), 15);
    add_train(vsp, -1350, towards(120), 5);
    CHECK(only_window(vsp).stray_share > 0.6);
    percent = 1;  // they hold 85% of the energy, and at low frequencies they look like the others
  }
  check_layer(only_window(vsp), {}, percent, 2);
}

TEST_CASE("A record of other waves alone has no S", "[split]") {
  Vsp vsp(one_window, 500);
  const auto [speed, axial] = GENERATE(std::pair(1430.0, 3.0), std::pair(-1400.0, 0.0));
  vsp.add_wave(0.4, speed, towards(75) + Eigen::Vector3d(0, 0, axial));
  vsp.add_noise(GENERATE(0, 0.05), 3);
  CHECK(only_window(vsp).verdict == Verdict::no_wave);
}

TEST_CASE("Without a vertical component, a tube wave is known by its speed", "[split]") {
  const SplittingLayer rock{0, 2200, 2000, 100};
  Vsp vsp = pevzner_window(rock);
  add_train(vsp, 1430, towards(75), 12);
  check_layer(only_window(vsp, {.tube_speeds = {{1350, 1500}}}), rock, 0.5, 3);
}

TEST_CASE("A time window chooses the events", "[split]") {
  Vsp vsp(one_window, 600);
  vsp.add_wave(0.2, 1000, towards(10));
  vsp.add_wave(0.8, 2000, 5 * towards(10));
  CHECK(only_window(vsp).velocity.value == Approx(2000).epsilon(0.01));
  const Options early{.time_window = {{0.1, 0.3}}, .moveout = 1050};
  CHECK(only_window(vsp, early).velocity.value == Approx(1000).epsilon(1e-3));
}

TEST_CASE("Wide spacing warns of aliasing, unless the scan is narrow", "[split]") {
  const Vsp vsp(even_depths(1000, 30, 11), 500, RandomEvents{.count = 100});
  CHECK_THAT(warnings_of(vsp, {}), Catch::Contains("aliases the scan"));
  CHECK(warnings_of(vsp, {.speeds = {1000, 2000}}).empty());
  CHECK(warnings_of(pevzner_window(), {}).empty());
}

TEST_CASE("The fit's errors match its scatter", "[split]") {
  constexpr int draws = 20;
  double squares = 0;
  for (std::uint64_t seed = 0; seed < draws; ++seed) {
    const Window found = only_window(pevzner_window({}, seed), {.speeds = {1000, 2000}});
    squares += std::pow((found.fast_velocity.value - 1500) / found.fast_velocity.sigma, 2) +
               std::pow((found.slow_velocity.value - 1350) / found.slow_velocity.sigma, 2) +
               std::pow((found.fast_azimuth.value - 30) / found.fast_azimuth.sigma, 2);
  }
  CHECK(std::sqrt(squares / (3 * draws)) == Approx(1).margin(0.35));
}

TEST_CASE("Picks replace the nearest window", "[split]") {
  std::vector<Window> windows = {{.depth = 100, .length = 200}, {.depth = 200, .length = 200}};
  apply_picks({{"a", 190, 2000, 1900, -10}, {"b", 90, unknown, 1200}}, windows);
  CHECK(windows[0].verdict == Verdict::one_wave);
  CHECK(windows[0].velocity.value == 1200);
  CHECK(windows[1].splitting.value == Approx(5));
  CHECK(windows[1].fast_azimuth.value == 170);
  CHECK(windows[1].slow_azimuth.value == 80);

  const auto [pick, cause] = GENERATE(table<Pick, std::string>({
      {{"c", 400, 2000, 1900, 0}, "c: the depth 400 m lies in no window"},
      {{"c", 210, 2000, 1900, 0}, "already picks"},
      {{"c", 200, 1900, 2000, 0}, "below slow_velocity"},
      {{"c", 200, 2.0, 1.9, 0}, "at least 20 m/s"},
      {{"c", 200, 2000, 1900}, "need a fast_azimuth"},
  }));
  CHECK_THROWS_WITH(apply_picks({pick}, windows), Catch::Contains(cause));
}

}  // namespace
}  // namespace anisovsp::split
