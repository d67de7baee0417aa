#include "core/neighbourhood.hpp"
#include "support/catch.hpp"

namespace anisovsp::core {
namespace {

TEST_CASE("A window moves inwards at the ends of a list, and a reach is cut off there") {
  CHECK(window_around(5, 3, 10) == Range{4, 7});
  CHECK(window_around(5, 4, 10) == Range{3, 7});
  CHECK(window_around(0, 5, 10) == Range{0, 5});
  CHECK(window_around(9, 5, 10) == Range{5, 10});
  CHECK(window_around(1, 5, 3) == Range{0, 3});

  CHECK(within_reach(5, 2, 10) == Range{3, 8});
  CHECK(within_reach(0, 2, 10) == Range{0, 3});
  CHECK(within_reach(9, 2, 10) == Range{7, 10});
}

}  // namespace
}  // namespace anisovsp::core
