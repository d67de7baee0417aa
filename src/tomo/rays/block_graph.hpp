#pragma once

#include <array>
#include <vector>

#include "block_path.hpp"

namespace anisovsp::tomo {

/// Shortest paths between nodes on the sides of the blocks (Moser, 1991). They are good to a few
/// parts in a thousand, which is enough to tell which way the first arrival goes.
class BlockGraph {
 public:
  explicit BlockGraph(const BlockMedium& medium);

  /// Finds the time from a source to every node.
  void spread_from(Spot source);
  /// From the receiver back to the last source.
  BlockPath path_from(Spot receiver) const;

 private:
  static constexpr int per_side = 6;
  static constexpr int per_block = 4 * per_side;
  /// For each node of a block: those of its top, bottom, left and right sides in turn.
  using Times = std::array<float, per_block>;

  Spot spot_of(Block block, int node) const;
  bool exists(Block block) const;
  Times through(Block block) const;

  const BlockMedium& medium_;
  std::vector<std::array<Times, per_block>> crossings_;
  /// When each node is reached from outside the block.
  std::vector<Times> entries_;
  Spot source_{};
};

/// The path of a straight line.
BlockPath straight_path(const BlockMedium& medium, Spot from, Spot to);

}  // namespace anisovsp::tomo
