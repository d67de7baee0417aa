#include <cmath>

#include "support/catch.hpp"

namespace anisovsp::core {

TEST_CASE("the compiler keeps the tests for NaN and infinity") {
  // Volatile, or the compiler would know the answers without testing.
  const volatile double zero = 0;
  const double missing = zero / zero;  // NOLINT(misc-redundant-expression)
  const double infinite = 1 / zero;
  const int found = static_cast<int>(std::isnan(missing)) +
                    static_cast<int>(!std::isfinite(missing)) + static_cast<int>(!(missing >= 0)) +
                    static_cast<int>(!(missing < 0)) + static_cast<int>(std::isinf(infinite));
  CHECK(found == 5);
}

}  // namespace anisovsp::core
