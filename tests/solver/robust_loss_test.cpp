#include "solver/robust_loss.hpp"
#include <numbers>
#include "support/catch.hpp"

namespace anisovsp::solver {
namespace {

TEST_CASE("the robust loss is the chi-square up to its limit, and a logarithm beyond", "[solver]") {
  const RobustLoss loss{9};
  CHECK(loss.value(4) == 4);
  CHECK(loss.weight(4) == 1);
  CHECK(loss.value(9 * std::numbers::e) == Approx(18));
  CHECK(loss.weight(36) == Approx((loss.value(36.001) - loss.value(35.999)) / 0.002));
  CHECK(RobustLoss{}.value(1e12) == 1e12);
}

}  // namespace
}  // namespace anisovsp::solver
