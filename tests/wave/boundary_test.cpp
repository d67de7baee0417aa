#include <complex>
#include <numbers>

#include "anisovsp/core/units.hpp"
#include "anisovsp/elastic/parameters.hpp"
#include "support/catch.hpp"
#include "support/modelling.hpp"
#include "support/rocks.hpp"

namespace anisovsp::wave {
namespace {

std::complex<double> at_ten_hertz(std::span<const float> trace, double interval) {
  std::complex<double> sum;
  for (std::size_t sample = 0; sample < trace.size(); ++sample) {
    const double time = interval * static_cast<double>(sample);
    sum += std::polar(interval, -2 * core::pi * 10 * time) * static_cast<double>(trace[sample]);
  }
  return sum;
}

double late_share_of_peak(std::span<const float> trace) {
  const auto peak = [](std::span<const float> samples) {
    return std::abs(std::ranges::max(samples, {}, [](float value) { return std::abs(value); }));
  };
  return peak(trace.last(trace.size() / 10)) / peak(trace);
}

Study surface_shot(const survey::Layers& layers) {
  return {.medium = layers,
          .sources = {{0, 0, 0}},
          .receivers = {{10, 5, 20}},
          .forces = {2},
          .wavelet = {.frequency = 10, .delay = 0.15},
          .duration = 0.3,
          .sample = 0.004,
          .has_free_surface = true};
}

}  // namespace

TEST_CASE("a free surface carries Rayleigh's wave, with Lamb's amplitude", "[wave]") {
  Study study = surface_shot({{0, {2240, elastic::isotropic(std::numbers::sqrt3, 1)}}});
  study.receivers = {{400, 0, 0}, {584, 0, 0}};
  study.duration = 0.95;
  study.absorber_width = 16;
  const survey::Traces record = testing::model_alone(study);
  const std::complex<double> near = at_ten_hertz(record.trace(0, 0, 0, 2), 0.004);
  const std::complex<double> far = at_ten_hertz(record.trace(0, 0, 1, 2), 0.004);

  const double periods = 2 + std::arg(near / far) / (2 * core::pi);
  CHECK(184 * 10 / periods == Approx(919.4).epsilon(0.01));
  const double omega = 2 * core::pi * 10;
  const double ricker = 2 / (std::sqrt(core::pi) * std::numbers::e * 10);
  const double lamb =
      0.0917 * omega * ricker / 2240e6 * std::sqrt(2 * omega / (core::pi * 919.4 * 584));
  CHECK(std::abs(far) / lamb == Approx(1).epsilon(0.08));
  const double ellipticity = std::abs(at_ten_hertz(record.trace(0, 0, 1, 0), 0.004) / far);
  CHECK(ellipticity == Approx(0.681).epsilon(0.12));
}

TEST_CASE("a surface and strong contrasts stay quiet long after the waves have left",
          "[wave][long]") {
  const survey::Rock shale{2240, testing::weyburn_shale().rotated(elastic::rotation(20, 35))};
  const survey::Rock granite{2700, elastic::isotropic(5, 2.9)};
  Study study = surface_shot(GENERATE_COPY(
      survey::Layers{{0, shale}}, survey::Layers{{0, survey::fluid(1500, 1025)}, {61, shale}},
      survey::Layers{{0, granite}, {17, shale, {0.3, 0.2}}}));
  study.spacing = 12;
  study.absorber_width = 10;
  study.duration = 4;
  CHECK(late_share_of_peak(testing::model_alone(study).trace(0, 0, 0, 2)) < 2e-3);
}

TEST_CASE("each face takes its own width, and a free surface needs none", "[wave]") {
  Study study = surface_shot({{0, {2240, elastic::isotropic(3, 1.5)}}});
  study.has_free_surface = false;
  study.width_before = {40, std::nullopt, 60};
  study.width_after = {std::nullopt, 7, 9};
  const auto alone = parallel::Communicator::self();
  CHECK(make_plan(study, alone).grid.zone_before == Counts{40, 20, 60});
  CHECK(make_plan(study, alone).grid.zone_after == Counts{20, 7, 9});

  study.has_free_surface = true;
  CHECK(make_plan(study, alone).grid.origin.z() == 0);
  study.receivers = {{0, 0, -1}};
  CHECK_THROWS_WITH(make_plan(study, alone), Catch::Contains("outside the grid"));
}

TEST_CASE("skipping the rows ahead of the waves saves work and changes nothing", "[wave]") {
  Study study = surface_shot({{0, {2240, testing::triclinic_rock()}}});
  study.receivers = {{900, 0, 20}};
  study.spacing = 12;
  study.absorber_width = 6;
  study.duration = 0.55;
  const auto alone = parallel::Communicator::self();
  Plan plan = make_plan(study, alone);
  const auto model = [&](std::vector<float>& values) {
    return simulate(study, plan, alone, [&](const survey::Traces& traces) {
      values.assign(traces.values().begin(), traces.values().end());
    });
  };
  std::vector<float> skipping;
  const double updates = model(skipping);
  plan.fastest = 1e9;
  std::vector<float> whole;
  CHECK(updates < 0.85 * model(whole));
  CHECK(testing::relative_misfit(skipping, whole) < 1e-4);
}

}  // namespace anisovsp::wave
