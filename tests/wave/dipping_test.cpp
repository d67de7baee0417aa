#include "anisovsp/elastic/parameters.hpp"
#include "support/catch.hpp"
#include "support/modelling.hpp"

namespace anisovsp::wave {

TEST_CASE("a dipping contact gives the seismograms of a flat one, turned", "[wave][long]") {
  const survey::Rock upper{2100, elastic::isotropic(2.6, 1.4)};
  const survey::Rock lower{2600, elastic::isotropic(3.8, 2.1)};
  const Point source(2, -3, -47);
  const Point receiver(52, 21, GENERATE(-58.0, 51.0));
  Study study{.medium = survey::Layers{{-1e3, upper}, {0, lower}},
              .sources = {source},
              .receivers = {receiver},
              .mechanism = Mechanism{.force = {1, 0, 1}},
              .wavelet = {.frequency = 10, .delay = 0.12},
              .duration = 0.3,
              .sample = 0.004,
              .origin = Point(-150, -150, -150),
              .size = Counts{28, 28, 28},
              .absorber_width = 14};
  const survey::Traces flat = testing::model_alone(study);

  const elastic::Matrix3 turn = elastic::rotation(40, 25);
  study.medium = survey::Layers{{-1e3, upper},
                                {0, lower, {-turn(0, 2) / turn(2, 2), -turn(1, 2) / turn(2, 2)}}};
  study.sources = {turn * source};
  study.receivers = {turn * receiver};
  study.mechanism = Mechanism{.force = turn * Point(1, 0, 1)};
  survey::Traces dipping = testing::model_alone(study);
  Eigen::Map<Eigen::MatrixX3f> motion(dipping.values().data(), dipping.samples(), 3);
  motion = (motion * turn.cast<float>()).eval();
  CHECK(testing::relative_misfit(dipping.values(), flat.values()) < 0.03);
}

TEST_CASE("the grid takes in the place where a dipping top sends its echo from", "[wave]") {
  const survey::Rock rock{2100, elastic::isotropic(3, 1.5)};
  Study study{.medium = survey::Layers{{0, rock}, {600, rock, {1, 0}}},
              .sources = {{0, 0, 0}},
              .receivers = {{0, 0, 0}},
              .wavelet = {.frequency = 10, .delay = 0.15},
              .duration = 0.5};
  const auto alone = parallel::Communicator::self();
  CHECK(make_plan(study, alone).grid.origin.x() == Approx(-300 - 48));
  study.duration = 0.2;
  CHECK(make_plan(study, alone).grid.origin.x() == Approx(-48));
}

TEST_CASE("blocking averages thin layers and keeps thick ones", "[wave]") {
  survey::Layers layers;
  for (const double top : {0.0, 0.5, 1.0, 1.5, 2.0, 12.0}) {
    layers.push_back({top, {2000 + 100 * top, elastic::isotropic(3, 1.5)}});
  }
  const survey::Layers blocks = survey::blocked(layers, 2);
  REQUIRE(blocks.size() == 3);
  CHECK(blocks[0].rock.density == Approx(2075));
  CHECK(blocks[1].top == 2);
  CHECK(blocks[1].rock.density == 2200);
  CHECK(blocks[2].top == 12);
}

}  // namespace anisovsp::wave
