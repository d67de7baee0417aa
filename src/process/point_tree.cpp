#include "point_tree.hpp"

#include <algorithm>
#include <cmath>

namespace anisovsp::process {

PointTree::PointTree(const std::vector<Point>& points) : points_(points), nodes_(points.size()) {
  for (Index point = 0; point < std::ssize(points); ++point) {
    nodes_[point].point = point;
  }
  std::vector<std::span<Node>> pending = {nodes_};
  while (!pending.empty()) {
    const std::span<Node> nodes = pending.back();
    pending.pop_back();
    if (nodes.size() > 1) {
      split_at_middle(nodes);
      pending.push_back(nodes.first(nodes.size() / 2));
      pending.push_back(nodes.subspan(nodes.size() / 2 + 1));
    }
  }
}

void PointTree::split_at_middle(std::span<Node> nodes) const {
  Vector2 least = Vector2::Constant(HUGE_VAL);
  Vector2 most = -least;
  for (const Node& node : nodes) {
    least = least.cwiseMin(points_[node.point].head<2>());
    most = most.cwiseMax(points_[node.point].head<2>());
  }
  Index axis = 0;
  (most - least).maxCoeff(&axis);
  const auto middle = nodes.begin() + std::ssize(nodes) / 2;
  std::ranges::nth_element(nodes, middle, {}, [&](const Node& node) {
    return std::pair(points_[node.point][axis], node.point);
  });
  middle->axis = axis;
}

Ranked PointTree::nearest(Index point, Index count, double reach) const {
  struct Branch {
    std::span<const Node> nodes;
    double distance;  // none of them is nearer
  };
  Ranked heap;
  std::vector<Branch> pending = {{nodes_, 0}};
  while (!pending.empty()) {
    const auto [nodes, least] = pending.back();
    pending.pop_back();
    // Passing over ties keeps the search short among many shots at one place.
    if (nodes.empty() || least > reach ||
        (std::ssize(heap) == count && least >= heap.front().first)) {
      continue;
    }
    const Node& middle = nodes[nodes.size() / 2];
    const Vector2 offset = (points_[middle.point] - points_[point]).head<2>();
    if (middle.point != point && offset.norm() <= reach) {
      heap.emplace_back(offset.norm(), middle.point);
      std::ranges::push_heap(heap);
    }
    if (std::ssize(heap) > count) {
      std::ranges::pop_heap(heap);
      heap.pop_back();
    }
    const auto before = nodes.first(nodes.size() / 2);
    const auto after = nodes.subspan(nodes.size() / 2 + 1);
    const double gap = offset[middle.axis];
    pending.push_back({gap > 0 ? after : before, std::max(least, std::abs(gap))});
    pending.push_back({gap > 0 ? before : after, least});
  }
  std::ranges::sort_heap(heap);
  return heap;
}

}  // namespace anisovsp::process
