#include "signal/line_fit.hpp"
#include <cmath>
#include "signal/sinc.hpp"
#include "support/catch.hpp"

namespace anisovsp::signal {
namespace {

using LinePoints = std::vector<Eigen::Vector2d>;

TEST_CASE("A least-squares line has the slope and the error of the textbook formulas") {
  // The residuals about y = 1 + 2 x are 1, -2, 2, -2 and 1, which no line can explain.
  const FittedLine line = least_squares_line(LinePoints{{0, 2}, {1, 1}, {2, 7}, {3, 5}, {4, 10}});
  CHECK(line.intercept == Approx(1));
  CHECK(line.slope == Approx(2));
  // The standard error is sqrt(14 / 3 / 10), and t with 3 degrees of freedom has a variance of 3.
  CHECK(line.slope_sigma == Approx(std::sqrt(1.4)));

  const FittedLine upright = least_squares_line(LinePoints{{3, 1}, {3, 5}});
  CHECK(upright.intercept == 3);
  CHECK(std::isnan(upright.slope));
}

TEST_CASE("The repeated median takes the median that it is given") {
  CHECK(upper_median({5, 1, 9}) == 5);
  CHECK(upper_median({5, 1, 9, 2}) == 5);

  // The three points have the slopes 1 and 2, 1 and 3, and 2 and 3.
  const LinePoints points{{0, 0}, {1, 1}, {2, 4}};
  CHECK(repeated_median_slope(points, {}) == 2);
  CHECK(repeated_median_slope(points, {.median = upper_median}) == 3);
  CHECK(repeated_median_slope(points, {.stride = 3}) == 1.5);
  CHECK(repeated_median_slope(points, {.least_gap = 5}) == 0);
}

TEST_CASE("The sinc is one at zero, and zero at the other whole numbers") {
  CHECK(sinc(0) == 1);
  CHECK(sinc(0.5) == Approx(2 / core::pi));
  CHECK(sinc(-3) == Approx(0).margin(1e-15));
}

}  // namespace
}  // namespace anisovsp::signal
