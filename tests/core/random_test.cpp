#include "anisovsp/core/random.hpp"

#include <cmath>

#include "support/catch.hpp"

namespace anisovsp::core {

TEST_CASE("random numbers follow from their keys alone") {
  CHECK(Random{7, 1, 2}.bits() == Random{7, 1, 2}.bits());
  CHECK(Random{7, 1, 2}.bits() != Random{7, 2, 1}.bits());
}

TEST_CASE("normal draws have Gaussian moments, and neighbouring keys are uncorrelated") {
  constexpr int count = 100000;
  double mean = 0;
  double variance = 0;
  double kurtosis = 0;
  double correlation = 0;
  for (std::uint64_t key = 0; key < count; ++key) {
    const double draw = Random{1, key}.normal();
    mean += draw / count;
    variance += draw * draw / count;
    kurtosis += std::pow(draw, 4) / count;
    correlation += draw * Random{1, key + 1}.normal() / count;
  }
  CHECK(mean == Approx(0).margin(0.01));
  CHECK(variance == Approx(1).margin(0.015));
  CHECK(kurtosis == Approx(3).margin(0.1));
  CHECK(correlation == Approx(0).margin(0.01));
}

}  // namespace anisovsp::core
