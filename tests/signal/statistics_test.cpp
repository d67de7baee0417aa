#include "anisovsp/signal/statistics.hpp"

#include "support/catch.hpp"

namespace anisovsp::signal {
namespace {

TEST_CASE("Medians are those of the definition, and wild values do not move a line") {
  CHECK(median({5, 1, 9}) == 5);
  CHECK(median({5, 1, 9, 2}) == 3.5);
  CHECK(robust_spread({-0.6745, 0.1, 1000}) == Approx(1));

  const std::vector<Eigen::Vector2d> points = {{0, 90}, {1, 5},  {2, 8}, {3, 11},
                                               {4, -7}, {5, 17}, {6, 20}};
  const MedianLine line = median_line(points);
  CHECK(line.intercept == 2);
  CHECK(line.slope == 3);
  CHECK(line.scatter == 0);
}

}  // namespace
}  // namespace anisovsp::signal
