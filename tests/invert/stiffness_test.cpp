#include "anisovsp/elastic/parameters.hpp"
#include "anisovsp/invert/sweep.hpp"
#include "invert/search/fit.hpp"
#include "invert/search/start.hpp"
#include "plane_waves.hpp"
#include "support/catch.hpp"
#include "support/rocks.hpp"

namespace anisovsp::invert {

TEST_CASE("exact waves give back a triclinic rock in every scenario", "[invert]") {
  const int scenario = GENERATE(1, 2, 3);
  const StiffnessEstimate estimate =
      estimate_of(plane_wave_rows(testing::triclinic_rock(), fan_of_normals()),
                  {.errors = {0.1, 0.3}, .scenario = scenario});
  CHECK(percent_from(estimate, testing::triclinic_rock()) < 0.01);
  CHECK(estimate.fit.scenario == scenario);
  CHECK(estimate.is_positive_definite);
}

TEST_CASE("the published estimators are exact on exact waves, and biased on noisy ones",
          "[invert]") {
  const Estimator estimator =
      GENERATE(Estimator::linear, Estimator::nested, Estimator::levenberg_marquardt);
  const survey::Observations exact = plane_wave_rows(testing::triclinic_rock(), fan_of_normals());
  const StiffnessOptions options{.errors = {2, 10}, .estimator = estimator};
  CHECK(percent_from(estimate_of(exact, options), testing::triclinic_rock()) < 0.5);
  const survey::Observations noisy = with_noise(exact, 2, 10, 1);
  const int c33 = elastic::constant_index(2, 2);
  CHECK(estimate_of(noisy, options).completed[c33] < 3);
  CHECK(estimate_of(noisy, {.errors = {2, 10}}).stiffness[c33] == Approx(3.96).margin(0.15));
}

TEST_CASE("the misfit's derivatives agree with differences", "[invert]") {
  const int scenario = GENERATE(1, 2);
  const Stiffness rock = testing::triclinic_rock();
  const survey::Observations rows = with_noise(plane_wave_rows(rock, fan_of_normals(4)), 0.2, 1, 2);
  Fit fit{rows_of(rows, whole_level(rows), {0.2, 1}, scenario),
          model_of_class(rock, elastic::Symmetry::triclinic)};
  seed_plane_waves(fit.rows, typical_speeds(fit.rows));
  fit.settle();
  const Constants at = rock.constants();
  const Vector gradient = fit.misfit(rock).gradient;
  constexpr double step = 2e-4;
  for (int index = 0; index < elastic::constant_count; ++index) {
    const auto misfit = [&](double change) {
      return fit.misfit(Stiffness::from_constants(at + change * Constants::Unit(index))).value;
    };
    CHECK(2 * gradient[index] ==
          Approx((misfit(step) - misfit(-step)) / (2 * step)).margin(0.01 * gradient.norm()));
  }
}

TEST_CASE("estimates scatter as their errors and the Cramer-Rao bound say", "[invert]") {
  const survey::Observations rows = plane_wave_rows(testing::triclinic_rock(), fan_of_normals(6));
  const SweepOptions options{.cases = {{1, 3}}, .realizations = 60};
  const ScatterSummary found =
      summary_of(sweep(rows, levels_of(rows), options, parallel::Communicator::self()).front());
  CHECK(found.deviation / found.predicted == Approx(1).margin(0.15));
  CHECK(found.bias < 0.3 * found.deviation);
  CHECK(found.coverage == Approx(95).margin(3));
}

TEST_CASE("a bootstrap over shots finds the errors that the fit states", "[invert]") {
  const survey::Observations rows =
      with_noise(plane_wave_rows(testing::triclinic_rock(), fan_of_normals(24)), 1, 3, 5);
  const SweepOptions options{.realizations = 30, .is_bootstrap = true};
  const Scatter found =
      sweep(rows, levels_of(rows), options, parallel::Communicator::self()).front();
  CHECK(found.deviation.norm() / estimate_of(rows).sigma.norm() == Approx(1).margin(0.25));
}

TEST_CASE("errors that are not given are found from the residuals", "[invert]") {
  const FitRecord fit =
      estimate_of(
          with_noise(plane_wave_rows(testing::triclinic_rock(), fan_of_normals(40)), 1, 4, 3))
          .fit;
  CHECK(fit.slowness_error == Approx(1).epsilon(0.15));
  CHECK(fit.polarization_error == Approx(4).epsilon(0.15));
}

TEST_CASE("wild rows are listed, and swapped S labels do no harm", "[invert]") {
  survey::Observations rows =
      with_noise(plane_wave_rows(testing::triclinic_rock(), fan_of_normals()), 0.3, 1, 4);
  const StiffnessOptions options{.errors = {0.3, 1}};
  const Constants clean = estimate_of(rows, options).stiffness;
  for (survey::Observation& row : rows) {
    row.wave = row.wave == Wave::s1 ? Wave::s2 : row.wave;
  }
  CHECK(estimate_of(rows, options).stiffness.isApprox(clean, 1e-4));
  rows[7].slowness *= 1.3;
  const StiffnessEstimate spoilt = estimate_of(rows, options);
  CHECK(spoilt.fit.rows[7].is_wild);
  CHECK(spoilt.stiffness.isApprox(clean, 1e-3));
}

TEST_CASE("constants that the data cannot see are not known", "[invert]") {
  SECTION("from one line") {
    const survey::Observations line = plane_wave_rows(testing::triclinic_rock(), fan_of_normals(2));
    const std::vector<std::string> unresolved =
        estimate_of(line, {.errors = {0.1, 0.3}}).unresolved();
    CHECK_THAT(unresolved, Catch::Contains(std::vector<std::string>{"c12", "c22", "c23", "c24"}));
    CHECK_THAT(unresolved, !Catch::VectorContains(std::string("c33")));
  }
  SECTION("in VTI rock without horizontal slownesses") {
    const auto rock = elastic::from_thomsen({3, 1.5, 0.2, 0.1, 0.15});
    const double noise = GENERATE(0, 0.1);
    const StiffnessEstimate estimate =
        estimate_of(with_noise(plane_wave_rows(rock, fan_of_normals()), noise, 2 * noise, 1),
                    {.errors = {0.1, 0.2}, .scenario = 3});
    CHECK_THAT(estimate.unresolved(), Catch::VectorContains(std::string("c66")));
    CHECK(estimate.stiffness[elastic::constant_index(2, 2)] == Approx(9).epsilon(0.01));
  }
}

TEST_CASE("many precise rows without horizontal slownesses lead out of isotropy", "[invert]") {
  const auto [percent, degrees] = GENERATE(std::pair(0.2, 1.0), std::pair(0.05, 3.0));
  core::Random random{1};
  const std::vector<elastic::Vector3> normals = random_normals(400, random);
  const elastic::Stiffness rock = testing::triclinic_rock();
  const StiffnessEstimate estimate =
      estimate_of(with_noise(plane_wave_rows(rock, normals), percent, degrees, 1),
                  {.errors = {percent, degrees}, .scenario = 3});
  CHECK(estimate.fit.reduced_chi_square < 1.15);
  CHECK(percent_from(estimate, rock) < 1.5 * degrees);
}

TEST_CASE("the errors of a nearly TI rock hold its c66 without horizontal slownesses", "[invert]") {
  const elastic::Stiffness rock = testing::weyburn_shale();
  std::vector<elastic::Vector3> rays;
  for (int shot = 1; shot <= 400; ++shot) {
    rays.push_back(elastic::direction(2.6 * std::sqrt(shot), 137.5 * shot));
  }
  const StiffnessEstimate estimate =
      estimate_of(with_noise(ray_rows(rock, rays), 0.2, 1, 1), {.errors = {0.2, 1}, .scenario = 3});
  CHECK(estimate.fit.reduced_chi_square < 1.1);
  CHECK(
      (estimate.stiffness - rock.constants()).cwiseQuotient(estimate.sigma).cwiseAbs().maxCoeff() <
      4);
}

TEST_CASE("an overburden that bends the horizontal slownesses is warned of", "[invert]") {
  survey::Observations rows =
      with_noise(plane_wave_rows(testing::triclinic_rock(), fan_of_normals()), 0.1, 0.3, 6);
  const StiffnessOptions options{.errors = {0.1, 0.3}, .checks_overburden = true};
  CHECK(estimate_of(rows, options).flat_overburden_probability > 0.001);
  for (survey::Observation& row : rows) {
    row.slowness.x() *= 1.04;
  }
  CHECK_THAT(estimate_of(rows, options).warnings.back(), Catch::Contains("overburden"));
}

TEST_CASE("more data shrink the predicted errors by the root of their count", "[invert]") {
  const Stiffness rock = testing::triclinic_rock();
  const auto predicted = [&](int azimuths, int scenario) {
    return predict(rock, plane_wave_rows(rock, fan_of_normals(azimuths)),
                   {.errors = {1, 3}, .scenario = scenario})
        .tensor_error;
  };
  CHECK(predicted(24, 1) / predicted(96, 1) == Approx(2).epsilon(0.03));
  CHECK(predicted(24, 1) < predicted(24, 2));
  CHECK(predicted(24, 2) < predicted(24, 3));
}

}  // namespace anisovsp::invert
