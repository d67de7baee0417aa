#include "anisovsp/elastic/parameters.hpp"
#include "anisovsp/invert/vti.hpp"
#include "plane_waves.hpp"
#include "support/catch.hpp"
#include "support/rocks.hpp"

namespace anisovsp::invert {
namespace {

// Says that only the component along `azimuth` was measured, and spoils the other.
void keep_only_along(survey::Observation& row, double azimuth, double rubbish) {
  row.along = azimuth;
  row.slowness += rubbish * elastic::direction(90, azimuth + 90);
}

// P rows of a line at an azimuth of 25 degrees, with that much slowness across it.
survey::Observations line_of_p_rows(double across) {
  std::vector<elastic::Vector3> normals;
  for (int polar = -60; polar <= 60; polar += 2) {
    normals.push_back(elastic::direction(polar, 25));
  }
  survey::Observations rows =
      plane_wave_rows(elastic::from_thomsen({3, 1.5, 0.2, 0.1, 0}), normals);
  std::erase_if(rows, [](const auto& row) { return row.wave != survey::Wave::p; });
  std::ranges::for_each(rows, [&](auto& row) { keep_only_along(row, 25, across); });
  return rows;
}

VtiEstimate vti_by_slowness(const survey::Observations& rows) {
  return estimate_vti(rows, whole_level(rows),
                      {.errors = {0.5, 1}, .vs0 = [](double) { return 1500; }});
}

}  // namespace

TEST_CASE("invert uses only the component that was measured along a line or a ring", "[invert]") {
  const double turn = GENERATE(0, 90, 40);
  const Estimator estimator = GENERATE(Estimator::maximum_likelihood, Estimator::nested);
  survey::Observations rows = plane_wave_rows(testing::triclinic_rock(), fan_of_normals());
  for (survey::Observation& row : rows) {
    keep_only_along(row, elastic::azimuth_angle(row.slowness) + turn, 0.07);
  }
  const StiffnessEstimate estimate =
      estimate_of(rows, {.errors = {0.1, 0.3}, .estimator = estimator});
  CHECK(percent_from(estimate, testing::triclinic_rock()) < 0.05);
  CHECK(estimate.fit.scenario == 1);
}

TEST_CASE("errors hold for rows that have one horizontal component", "[invert]") {
  constexpr int draws = 6;
  const elastic::Stiffness rock = testing::triclinic_rock();
  double squares = 0;
  for (int draw = 0; draw < draws; ++draw) {
    survey::Observations rows = with_noise(plane_wave_rows(rock, fan_of_normals()), 0.5, 1.5, draw);
    for (survey::Observation& row : rows) {
      keep_only_along(row, 30.0 * static_cast<double>((row.shot - 1) % 12), 0.05);
    }
    const StiffnessEstimate estimate = estimate_of(rows, {.errors = {0.5, 1.5}});
    squares += (estimate.stiffness - rock.constants()).cwiseQuotient(estimate.sigma).squaredNorm();
  }
  CHECK(std::sqrt(squares / (draws * elastic::constant_count)) == Approx(1).margin(0.35));
}

TEST_CASE("a few rows without a horizontal slowness do not change the scenario", "[invert]") {
  survey::Observations rows = plane_wave_rows(testing::triclinic_rock(), fan_of_normals());
  rows.front().slowness.head<2>().setConstant(survey::unmeasured);
  CHECK(estimate_of(rows, {.errors = {0.1, 0.3}}).fit.scenario == 1);
}

TEST_CASE("invert says why times from a line alone give no tensor", "[invert]") {
  survey::Observations rows = line_of_p_rows(0);
  std::ranges::for_each(rows, [](auto& row) { row.polarization.setConstant(survey::unmeasured); });
  CHECK_THAT(estimate_of(rows).failure, Catch::Contains("use vti"));
}

TEST_CASE("vti takes the slowness across a line as zero, and warns where that matters", "[vti]") {
  const double across = GENERATE(0.01, 0.04);
  const VtiEstimate found = vti_by_slowness(line_of_p_rows(across));
  CHECK(quantity_named(found.parameters, "epsilon").value == Approx(0.2).margin(1e-4));
  CHECK(quantity_named(found.parameters, "delta").value == Approx(0.1).margin(1e-4));
  CHECK(found.warnings.size() == (across > 0.02 ? 1 : 0));
}

TEST_CASE("vti leaves out the rows of a ring", "[vti]") {
  survey::Observations ring = plane_wave_rows(elastic::from_thomsen({3, 1.5, 0.2, 0.1, 0}),
                                              std::vector(100, elastic::direction(40, 70)));
  std::ranges::for_each(ring, [](auto& row) { keep_only_along(row, 160, 0); });
  CHECK_THAT(vti_by_slowness(ring).failure, Catch::Contains("ring"));
  std::ranges::copy(line_of_p_rows(0), std::back_inserter(ring));
  const VtiEstimate found = vti_by_slowness(ring);
  CHECK(quantity_named(found.parameters, "delta").value == Approx(0.1).margin(1e-4));
  CHECK(found.warnings.empty());
}

}  // namespace anisovsp::invert
