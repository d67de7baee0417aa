#include "split/axes.hpp"
#include "split/events/linearise.hpp"
#include "support/catch.hpp"
#include "support/splitting.hpp"

namespace anisovsp::split {
namespace {

double delay_over(double path, const SplittingLayer& layer) {
  return path / layer.slow_velocity - path / layer.fast_velocity;
}

TEST_CASE("Single events give the azimuth and the delay between samples", "[split]") {
  const Method method = GENERATE(Method::eigenvalue, Method::correlation, Method::alford);
  const SplittingLayer rock{0, 1500, 1400, GENERATE(32.4, 140.7)};
  const testing::Vsp vsp = testing::two_source_vsp(testing::even_depths(150, 25, 6), 250, {rock});
  const Profile profile = vsp.analyse({.method = method, .window = WindowLengths{{300}}});
  REQUIRE(profile.windows.size() == 6);
  for (const Window& found : profile.windows) {
    REQUIRE(found.verdict == Verdict::split);
    CHECK(found.fast_azimuth.value == Approx(rock.fast_azimuth).margin(0.3));
    CHECK(found.delay.value == Approx(delay_over(found.depth, rock)).margin(5e-5));
    CHECK(found.fast_velocity.value == Approx(1500).epsilon(0.002));
    CHECK(found.slow_velocity.value == Approx(1400).epsilon(0.002));
  }
  // The force is along x, so the corrected motion is too.
  const ParticleMotion& motion = profile.motions.back();
  CHECK(motion.corrected.col(east).norm() < 0.02 * motion.corrected.col(north).norm());
  CHECK(motion.recorded.col(east).norm() > 0.5 * motion.recorded.col(north).norm());
}

TEST_CASE("The confidence region holds the truth, and little else", "[split]") {
  const SplittingLayer rock{0, 1500, 1400, 40};
  testing::Vsp vsp = testing::two_source_vsp(std::vector(30, 210.0), 200, {rock});
  vsp.add_noise(0.03, 1, false);
  const Profile profile = vsp.analyse({.method = Method::eigenvalue, .max_delay = 0.02});
  int inside = 0;
  for (const Eigen::MatrixXd& panel : profile.panels) {
    inside += panel(50, 40) <= 1 ? 1 : 0;  // the delay is 10 ms
    CHECK((panel.array() <= 1).count() < panel.size() / 8);
  }
  CHECK(inside >= 25);
}

TEST_CASE("An event that is not split is a null", "[split]") {
  const Method method = GENERATE(Method::eigenvalue, Method::correlation, Method::alford);
  const bool is_isotropic = GENERATE(true, false);
  const SplittingLayer rock{0, 1500, is_isotropic ? 1500.0 : 1400.0, 0};
  testing::Vsp vsp = testing::two_source_vsp({200}, 200, {rock});
  vsp.add_noise(GENERATE(0, 0.02), 4, false);
  const Window found = vsp.analyse({.method = method}).windows.front();
  if (method == Method::alford) {
    CHECK(found.verdict == (is_isotropic ? Verdict::no_splitting : Verdict::split));
  } else {
    CHECK(found.verdict == Verdict::one_wave);
    CHECK(std::abs(azimuth_gap(found.polarization, 0)) < 3);
  }
}

TEST_CASE("Wuestefeld's index has its two ideal values", "[split]") {
  CHECK(quality_index(0, 1) == 1);
  CHECK(quality_index(90, 1) == 1);
  CHECK(quality_index(45, 0) == -1);
  CHECK(quality_index(-135, 0) == -1);
  CHECK(quality_index(22.5, 0.5) == Approx(0).margin(1e-12));
}

TEST_CASE("Layer stripping finds each layer's own azimuth", "[split]") {
  const std::vector<SplittingLayer> layers = {
      {0, 1500, 1400, 20}, {210, 1700, 1550, 70}, {415, 1900, 1800, 110}};
  const testing::Vsp vsp = testing::two_source_vsp(testing::even_depths(60, 30, 19), 330, layers);
  for (const Window& found :
       vsp.analyse({.method = Method::alford, .layers = {210, 415}}).windows) {
    const SplittingLayer& layer = layers[(found.depth > 210 ? 1 : 0) + (found.depth > 415 ? 1 : 0)];
    if (found.depth - layer.top > 20) {
      INFO("at " << found.depth << " m");
      CHECK(found.fast_azimuth.value == Approx(layer.fast_azimuth).margin(0.5));
      CHECK(found.delay.value == Approx(delay_over(found.depth - layer.top, layer)).margin(3e-5));
    }
  }
  const Window unstripped = vsp.analyse({.method = Method::alford}).windows.back();
  CHECK_FALSE(std::abs(azimuth_gap(unstripped.fast_azimuth.value, 110)) < 10);
}

TEST_CASE("Single events that are not downgoing S give no answer", "[split]") {
  testing::Vsp vsp(testing::even_depths(500, 10, 9), 200);
  const auto [speed, axial] = GENERATE(std::pair(1430.0, 3.0), std::pair(-1400.0, 0.0));
  vsp.add_wave(0.2, speed, testing::towards(40) + Eigen::Vector3d(0, 0, axial));
  vsp.add_wave(0.21, speed, testing::towards(130));
  const Options options{.method = Method::eigenvalue, .time_window = {{0.08, 0.33}}};
  for (const Window& found : vsp.analyse(options).windows) {
    CHECK(found.verdict == Verdict::no_wave);
  }
}

}  // namespace
}  // namespace anisovsp::split
