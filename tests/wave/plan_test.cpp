#include "anisovsp/elastic/parameters.hpp"
#include "anisovsp/elastic/waves.hpp"
#include "support/catch.hpp"
#include "support/modelling.hpp"
#include "support/rocks.hpp"
#include "wave/plan/decomposition.hpp"
#include "wave/plan/medium_range.hpp"

namespace anisovsp::wave {
namespace {

Study walkaway(int shots) {
  Study study{.medium = survey::Layers{{0, {2300, elastic::isotropic(3, 1.5)}}},
              .receivers = {{0, 0, 300}, {0, 0, 320}},
              .wavelet = {.frequency = 10, .delay = 0.15},
              .duration = 1};
  for (int shot = 0; shot < shots; ++shot) {
    study.sources.emplace_back(20 * shot, 0, 0);
  }
  return study;
}

Plan plan_alone(const Study& study) {
  return make_plan(study, parallel::Communicator::self());
}

}  // namespace

TEST_CASE("the plan sizes the grid, the step and the samples") {
  const Plan plan = plan_alone(walkaway(1));
  CHECK(plan.grid.spacing == 12);  // 1500 m/s over 25 Hz over 5 nodes
  CHECK(plan.grid.origin.isApprox(Point(-48, -48, -48)));
  CHECK(plan.grid.size == Counts{9, 9, 36});
  CHECK(plan.step == Approx(0.43 * 12 / 3000));
  CHECK(plan.gathers.interval == 0.01);
  CHECK(plan.gathers.samples == 101);
  CHECK_FALSE(plan.is_triclinic);
  CHECK(plan.warnings.empty());
}

TEST_CASE("the plan takes the way of shooting with the fewest cell updates") {
  CHECK(plan_alone(walkaway(1)).shooting == Shooting::direct);
  Study study = walkaway(10);
  CHECK(plan_alone(study).shooting == Shooting::shifted);
  CHECK(plan_alone(study).runs == 3);

  study.medium =
      testing::gridded_medium({20, 2, 34}, testing::speckled(testing::triclinic_rock(), 2300));
  study.spacing = 10;
  CHECK(plan_alone(study).shooting == Shooting::reciprocal);
  CHECK(plan_alone(study).runs == 6);
  CHECK(plan_alone(study).is_triclinic);
}

TEST_CASE("the grid takes in a reflector only if its echo returns within the record") {
  Study study = walkaway(1);
  auto& layers = std::get<survey::Layers>(study.medium);
  layers.push_back({900, {2500, elastic::isotropic(4, 2)}});
  layers.push_back({2500, {2500, elastic::isotropic(5, 0.5)}});
  const Grid grid = plan_alone(study).grid;
  CHECK(grid.spacing == 12);
  CHECK(grid.origin.z() + 12 * static_cast<double>(grid.size[2] - 1) == Approx(948));
}

TEST_CASE("zones widen where waves run along them") {
  Study study = walkaway(1);
  study.receivers = {{0, 0, 2000}};
  const Grid grid = plan_alone(study).grid;
  CHECK(grid.zone_before[0] > 25);
  CHECK(grid.zone_before[2] == 20);
}

TEST_CASE("a coarse grid, a short record and sparse samples each get a warning") {
  Study study = walkaway(1);
  study.spacing = 25;
  study.duration = 0.2;
  study.sample = 0.04;
  const std::vector<std::string> warnings = plan_alone(study).warnings;
  REQUIRE(warnings.size() == 3);
  CHECK_THAT(warnings[0], Catch::Contains("dispersion"));
  CHECK_THAT(warnings[1], Catch::Contains("record ends"));
  CHECK_THAT(warnings[2], Catch::Contains("alias"));
}

TEST_CASE("blocks cover the grid once for any count of ranks") {
  const Counts size = {77, 69, 81};
  for (int ranks = 1; ranks <= 64; ++ranks) {
    const Decomposition cut{size, best_blocks(size, ranks, true).value_or(Counts{})};
    REQUIRE(cut.rank_count() == ranks);
    Index cells = 0;
    Index shared = 0;
    for (int rank = 0; rank < ranks; ++rank) {
      cells += cell_count(cut.block_of(rank));
      for (int other = 0; other < rank; ++other) {
        shared += cell_count(overlap(cut.block_of(rank), cut.block_of(other)));
      }
    }
    CHECK(cells == cell_count(box_of(size)));
    CHECK(shared == 0);
  }
}

TEST_CASE("the average of isotropic layers is Backus's") {
  const survey::Layers layers = {{0, {2000, elastic::isotropic(2, 1)}},
                                 {1, {2600, elastic::isotropic(4, 2.4)}}};
  const auto mean = [](double upper, double lower) { return 0.25 * upper + 0.75 * lower; };
  const std::array<double, 2> p = {2000 * 4, 2600 * 16};
  const std::array<double, 2> s = {2000 * 1, 2600 * 5.76};
  const survey::Rock rock = average_between(layers, 0, 4);
  const elastic::Matrix6 c = rock.density * rock.stiffness.voigt();
  CHECK(rock.density == Approx(2450));
  CHECK(c(2, 2) == Approx(1 / mean(1 / p[0], 1 / p[1])));
  CHECK(c(3, 3) == Approx(1 / mean(1 / s[0], 1 / s[1])));
  CHECK(c(5, 5) == Approx(mean(s[0], s[1])));
  CHECK(c(0, 2) == Approx(c(2, 2) * mean(1 - 2 * s[0] / p[0], 1 - 2 * s[1] / p[1])));
}

TEST_CASE("the scan of a gridded medium finds its extreme speeds") {
  const survey::GriddedMedium medium = testing::gridded_medium(
      {2, 12, 12},
      testing::speckled(testing::triclinic_rock().rotated(elastic::rotation(5, 40)), 2300));
  const Relaxation relaxation(Study{.wavelet = {.frequency = 10}});
  MediumRange exact;
  for (const survey::Rock& rock : medium.read(box_of(medium.size))) {
    exact.include(rock, relaxation);
  }
  const MediumRange scanned = scan_medium(medium, relaxation, parallel::Communicator::self());
  CHECK(scanned.fastest == Approx(exact.fastest).epsilon(0.005));
  CHECK(scanned.slowest == Approx(exact.slowest).epsilon(0.02));
}

}  // namespace anisovsp::wave
