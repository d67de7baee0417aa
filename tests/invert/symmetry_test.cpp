#include "anisovsp/elastic/fractures.hpp"
#include "anisovsp/elastic/parameters.hpp"
#include "anisovsp/elastic/singularities.hpp"
#include "anisovsp/elastic/waves.hpp"
#include "anisovsp/invert/tensor.hpp"
#include "plane_waves.hpp"
#include "support/catch.hpp"
#include "support/rocks.hpp"

namespace anisovsp::invert {

TEST_CASE("the simplest class that fits is chosen, however the rock is turned", "[invert]") {
  using elastic::Symmetry;
  const Symmetry symmetry = GENERATE(Symmetry::isotropic, Symmetry::ti, Symmetry::orthorhombic,
                                     Symmetry::monoclinic, Symmetry::triclinic);
  const elastic::Stiffness rock =
      elastic::project(testing::triclinic_rock(), symmetry).rotated(elastic::rotation(50, 20, 15));
  const survey::Observations rows =
      with_noise(plane_wave_rows(rock, fan_of_normals(24)), 0.1, 0.3, 1);
  CHECK(estimate_of(rows, {.errors = {0.1, 0.3}}).symmetry.symmetry == symmetry);
}

TEST_CASE("a tilted TI rock gives its axis and Thomsen's parameters within their errors",
          "[invert]") {
  const auto rock =
      elastic::from_thomsen({3, 1.5, 0.2, 0.05, 0.15}).rotated(elastic::rotation(70, 25));
  const Quantities found = estimate_of(with_noise(plane_wave_rows(rock, fan_of_normals()), 1, 3, 2),
                                       {.errors = {1, 3}, .symmetry = elastic::Symmetry::ti})
                               .symmetry.parameters;
  for (const Quantity& truth : Quantities{{"vp0", 3000, 30},
                                          {"epsilon", 0.2, 0.02},
                                          {"delta", 0.05, 0.03},
                                          {"gamma", 0.15, 0.02},
                                          {"tilt", 25, 1},
                                          {"tilt_azimuth", 70, 2}}) {
    const Quantity estimate = quantity_named(found, truth.name);
    CAPTURE(truth.name);
    CHECK(estimate.value == Approx(truth.value).margin(3.5 * estimate.sigma));
    CHECK(estimate.sigma < truth.sigma);
  }
}

TEST_CASE("a shale with an upright mirror plane is described about the vertical", "[invert]") {
  elastic::Matrix6 c = elastic::from_thomsen({3, 1.5, 0.2, 0.05, 0.15}).voigt();
  c(0, 4) = c(4, 0) = 0.1;
  c(3, 5) = c(5, 3) = -0.1;
  const survey::Observations rows = with_noise(
      plane_wave_rows(elastic::Stiffness::from_voigt(c), fan_of_normals(24)), 0.02, 0.1, 1);
  const SymmetryEstimate found = estimate_of(rows, {.errors = {0.02, 0.1}}).symmetry;
  CHECK(found.symmetry == elastic::Symmetry::monoclinic);
  CHECK(quantity_named(found.parameters, "tilt").value < 10);
  CHECK(quantity_named(found.parameters, "epsilon1").value == Approx(0.2).margin(0.02));
}

TEST_CASE("upright fractures soften a rock as Schoenberg and Sayers say", "[invert]") {
  const elastic::Matrix6 c =
      elastic::with_fractures(elastic::isotropic(2, 1), {90, 90, 0.2, 0.1}).voigt();
  CHECK(c(0, 0) == Approx(4 * 0.8));
  CHECK(c(0, 1) == Approx(2 * 0.8));
  CHECK(c(2, 2) == Approx(4 * (1 - 0.25 * 0.2)));
  CHECK(c(3, 3) == Approx(1));
  CHECK(c(4, 4) == Approx(0.9));
}

TEST_CASE("a dipping fracture set is found in a VTI host", "[invert]") {
  const auto rock = elastic::with_fractures(elastic::from_thomsen({3, 1.6, 0.15, 0.05, 0.1}),
                                            {40, 75, 0.2, 0.12});
  const Quantities found =
      estimate_of(with_noise(plane_wave_rows(rock, fan_of_normals()), 0.3, 1, 3),
                  {.errors = {0.3, 1}, .fracture_host = elastic::Symmetry::ti})
          .fractures;
  for (const Quantity& truth : Quantities{
           {"strike", 40}, {"dip", 75}, {"normal_weakness", 0.2}, {"tangential_weakness", 0.12}}) {
    const Quantity estimate = quantity_named(found, truth.name);
    CAPTURE(truth.name);
    CHECK(estimate.value == Approx(truth.value).margin(3.5 * estimate.sigma));
    CHECK(estimate.sigma < 0.05 * truth.value);
  }
}

TEST_CASE("the Weyburn shale is fast 55 degrees from the inline direction", "[invert]") {
  const Quantities found = splitting_of(testing::weyburn_shale());
  CHECK(90 - quantity_named(found, "fast_azimuth").value == Approx(55).margin(1));
}

TEST_CASE("both S waves have one speed along a singularity", "[invert]") {
  const elastic::Singularities found = elastic::shear_singularities(testing::triclinic_rock());
  CHECK(found.are_isolated);
  CHECK_FALSE(found.normals.empty());
  for (const elastic::Vector3& normal : found.normals) {
    const auto waves = elastic::plane_waves(testing::triclinic_rock(), normal);
    CHECK(waves[1].phase_speed == Approx(waves[2].phase_speed).epsilon(1e-6));
  }
}

TEST_CASE("azimuths do not jump from one level to the next", "[invert]") {
  survey::Observations rows;
  for (const double azimuth : {170, 178, 186}) {
    const auto rock = testing::orthorhombic_rock().rotated(elastic::rotation(azimuth));
    std::ranges::move(plane_wave_rows(rock, fan_of_normals(8), azimuth), std::back_inserter(rows));
  }
  rows.push_back({.depth = 500, .slowness = {0, 0, 0.4}});
  const std::vector<StiffnessEstimate> profile = estimate_profile(
      rows, levels_of(rows), {.errors = {0.1, 0.3}}, parallel::Communicator::self());
  const auto fast = [&](int level) {
    return quantity_named(profile[level].symmetry.parameters, "fast_azimuth").value;
  };
  CHECK(fast(2) - fast(0) == Approx(16).margin(0.01));
  CHECK(profile[2].symmetry.axes.col(0).dot(profile[1].symmetry.axes.col(0)) > 0.9);
  CHECK_THAT(profile[3].failure, Catch::Contains("too few rows"));
}

}  // namespace anisovsp::invert
