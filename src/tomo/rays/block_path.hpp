#pragma once

#include <cstdlib>
#include <vector>

#include "front.hpp"
#include "ray.hpp"

namespace anisovsp::tomo {

struct Block {
  int row;
  int column;

  bool operator==(const Block&) const = default;
  int steps_to(Block other) const {
    return std::abs(row - other.row) + std::abs(column - other.column);
  }
};

/// One wave in an image.
struct BlockMedium {
  const Mesh& mesh;
  std::vector<Front> fronts;

  Index cell(Block block) const { return block.row * mesh.columns() + block.column; }
  const Front& front(Block block) const { return fronts[cell(block)]; }
  double time(Block block, Spot from, Spot to) const {
    return front(block).time(to.x - from.x, to.z - from.z);
  }
  Block block_at(Spot spot) const {
    return {static_cast<int>(mesh.row_at(spot.z)), static_cast<int>(mesh.column_at(spot.x))};
  }
};

/// Leg i runs from spot i to spot i + 1 in block i. Each block shares a side with the next, and the
/// spot between them lies on it.
struct BlockPath {
  std::vector<Spot> spots;
  std::vector<Block> blocks;
};

}  // namespace anisovsp::tomo
