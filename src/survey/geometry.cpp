#include "geometry.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace anisovsp::survey {

std::vector<Index> order_by_depth(const std::vector<Point>& points) {
  std::vector<Index> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](Index index) { return std::pair(points[index].z(), index); });
  return order;
}

bool runs_down_a_well(const std::vector<Point>& points) {
  Point low = points.front();
  Point high = low;
  for (const Point& point : points) {
    low = low.cwiseMin(point);
    high = high.cwiseMax(point);
  }
  return (high - low).z() > (high - low).head<2>().norm();
}

}  // namespace anisovsp::survey
