#include "anisovsp/invert/vti.hpp"

#include "anisovsp/elastic/parameters.hpp"
#include "plane_waves.hpp"
#include "support/catch.hpp"

namespace anisovsp::invert {
namespace {

const elastic::Stiffness otway_rock = elastic::from_thomsen({3, 1.5, 0.08, -0.14, 0.07});

survey::Observations walkaway(const elastic::Stiffness& rock, double aperture, bool has_s = false) {
  std::vector<elastic::Vector3> normals;
  for (int shot = -30; shot <= 30; ++shot) {
    normals.push_back(elastic::direction(aperture * shot / 30, 25));
  }
  survey::Observations rows = plane_wave_rows(rock, normals);
  std::erase_if(rows, [&](const auto& row) { return !has_s && row.wave != survey::Wave::p; });
  return rows;
}

VtiEstimate vti_of(const survey::Observations& rows, VtiMethod method = VtiMethod::slowness,
                   bool fits_tilt = false) {
  return estimate_vti(rows, whole_level(rows),
                      {.method = method,
                       .errors = {0.5, 1},
                       .vs0 = [](double) { return 1500; },
                       .fits_tilt = fits_tilt});
}

double vti_value(const VtiEstimate& estimate, const std::string& name) {
  return quantity_named(estimate.parameters, name).value;
}

}  // namespace

TEST_CASE("both exact methods give Thomsen's parameters, however strong", "[vti]") {
  const VtiMethod method = GENERATE(VtiMethod::slowness, VtiMethod::polarization);
  const double epsilon = GENERATE(0.08, 0.3);
  const VtiEstimate found =
      vti_of(walkaway(elastic::from_thomsen({3, 1.5, epsilon, -0.1, 0}), 45), method);
  CHECK(vti_value(found, "vp0") == Approx(3000).epsilon(1e-4));
  CHECK(vti_value(found, "epsilon") == Approx(epsilon).margin(1e-4));
  CHECK(vti_value(found, "delta") == Approx(-0.1).margin(1e-4));
  CHECK(std::isnan(vti_value(found, "gamma")));
  CHECK(found.aperture == Approx(45).margin(0.1));
  CHECK(found.warnings.empty());
}

TEST_CASE("the weak formula holds only in weakly anisotropic rock", "[vti]") {
  const auto weak = elastic::from_thomsen({3, 1.5, 0.01, -0.01, 0});
  CHECK(vti_value(vti_of(walkaway(weak, 45), VtiMethod::weak), "epsilon") ==
        Approx(0.01).margin(1e-3));
  CHECK(std::abs(vti_value(vti_of(walkaway(otway_rock, 45), VtiMethod::weak), "epsilon") - 0.08) >
        0.01);
}

TEST_CASE("S rows give vs0 and gamma", "[vti]") {
  const survey::Observations rows = walkaway(otway_rock, 60, true);
  const VtiEstimate found = estimate_vti(rows, whole_level(rows), {.errors = {0.5, 1}});
  CHECK(vti_value(found, "vs0") == Approx(1500).epsilon(1e-4));
  CHECK(vti_value(found, "gamma") == Approx(0.07).margin(1e-4));
}

TEST_CASE("the errors of the polarization method cover the truth", "[vti]") {
  constexpr int draws = 100;
  int covered = 0;
  for (int draw = 0; draw < draws; ++draw) {
    const Quantity delta = quantity_named(
        vti_of(with_noise(walkaway(otway_rock, 70), 0.5, 1, draw), VtiMethod::polarization)
            .parameters,
        "delta");
    covered += std::abs(delta.value + 0.14) < 1.96 * delta.sigma ? 1 : 0;
  }
  CHECK(covered >= 88);
}

TEST_CASE("a tilted axis is warned of, and can be fitted", "[vti]") {
  const survey::Observations rows = walkaway(otway_rock.rotated(elastic::rotation(25, 12)), 70);
  CHECK_THAT(vti_of(rows).warnings.back(), Catch::Contains("two sides of the well differ"));
  const VtiEstimate tilted = vti_of(rows, VtiMethod::slowness, true);
  CHECK(vti_value(tilted, "tilt") == Approx(12).margin(0.05));
  CHECK(vti_value(tilted, "delta") == Approx(-0.14).margin(1e-3));
}

TEST_CASE("a narrow aperture is warned of, and too few rows are skipped", "[vti]") {
  survey::Observations rows = walkaway(otway_rock, 20);
  CHECK_THAT(vti_of(rows).warnings.front(), Catch::Contains("too narrow"));
  rows.resize(3);
  CHECK_THAT(vti_of(rows).failure, Catch::Contains("too few rows"));
}

}  // namespace anisovsp::invert
