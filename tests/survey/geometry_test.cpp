#include "survey/geometry.hpp"
#include "support/catch.hpp"

namespace anisovsp::survey {
namespace {

TEST_CASE("Points are ordered by depth, and told from a line on the surface", "[survey]") {
  const std::vector<Point> well{{0, 0, 300}, {10, 0, 100}, {5, 5, 300}, {0, 0, 200}};
  CHECK(order_by_depth(well) == std::vector<Index>{1, 3, 0, 2});
  CHECK(runs_down_a_well(well));
  CHECK_FALSE(runs_down_a_well({{0, 0, 0}, {30, 40, 49}}));
}

}  // namespace
}  // namespace anisovsp::survey
