#include "anisovsp/core/units.hpp"
#include "plane_waves.hpp"
#include "support/catch.hpp"
#include "support/rocks.hpp"

namespace anisovsp::invert {
namespace {

// An error that varies slowly with direction, as interfering waves give.
survey::Observations with_ripple(survey::Observations rows, double size) {
  for (survey::Observation& row : rows) {
    const double polar = core::radians(elastic::polar_angle(row.slowness));
    const double azimuth = core::radians(elastic::azimuth_angle(row.slowness));
    row.slowness *= 1 + size * std::sin(9 * polar + 3 * azimuth + static_cast<int>(row.wave));
  }
  return rows;
}

double rms_sigmas_from(const StiffnessEstimate& estimate, const elastic::Stiffness& rock) {
  return (estimate.stiffness - rock.constants()).cwiseQuotient(estimate.sigma).norm() /
         std::sqrt(elastic::constant_count);
}

}  // namespace

TEST_CASE("errors that neighbouring shots share widen sigma, and noise does not", "[invert]") {
  const elastic::Stiffness rock = testing::triclinic_rock();
  const std::uint64_t seed = GENERATE(1, 2, 3);
  core::Random random{seed};
  const survey::Observations noisy =
      with_noise(plane_wave_rows(rock, random_normals(1500, random)), 0.5, 2, seed);
  const StiffnessOptions options{.errors = {0.7, 2}};
  CHECK(estimate_of(noisy, options).error_widening == 1);

  const StiffnessEstimate rippled = estimate_of(with_ripple(noisy, 0.007), options);
  CHECK(rippled.error_widening > 2);
  CHECK(rms_sigmas_from(rippled, rock) < 2);
  CHECK_THAT(rippled.warnings.at(0), Catch::Contains("neighbouring shots"));
}

TEST_CASE("shared errors hide the c66 of a nearly TI rock without horizontal slownesses",
          "[invert]") {
  core::Random random{4};
  const survey::Observations rows = with_noise(
      plane_wave_rows(testing::weyburn_shale(), random_normals(2000, random)), 0.1, 0.5, 4);
  const StiffnessEstimate estimate =
      estimate_of(with_ripple(rows, 0.005), {.errors = {0.4, 0.5}, .scenario = 2});
  REQUIRE(estimate.error_widening > 1);
  CHECK(estimate.unresolved() == std::vector<std::string>{"c12", "c66"});
}

}  // namespace anisovsp::invert
