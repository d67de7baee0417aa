#pragma once

#include <span>
#include <utility>
#include <vector>

#include "types.hpp"

namespace anisovsp::process {

/// Distances and indices, the nearest first.
using Ranked = std::vector<std::pair<double, Index>>;

/// A k-d tree of positions on the map. It refers to the points that it was given.
class PointTree {
 public:
  explicit PointTree(const std::vector<Point>& points);

  /// Up to `count` other points within `reach` of one of them.
  Ranked nearest(Index point, Index count, double reach) const;

 private:
  // Each range of nodes is split by its middle one, along that one's axis.
  struct Node {
    Index point;
    Index axis = 0;
  };

  void split_at_middle(std::span<Node> nodes) const;

  const std::vector<Point>& points_;
  std::vector<Node> nodes_;
};

}  // namespace anisovsp::process
