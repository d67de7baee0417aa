#pragma once

#include <array>
#include <vector>

#include "picks.hpp"

namespace anisovsp::tomo {

/// Which entries of a Rock are fitted, the same in every cell.
class Freedom {
 public:
  Freedom(Waves waves, const std::array<bool, 5>& is_held);

  Index count() const { return std::ssize(entries_); }
  /// The entry of a Rock that an unknown stands for.
  int entry(Index unknown) const { return entries_[unknown]; }
  /// How a Rock changes with an unknown. A speed that no wave sees keeps its ratio to the other.
  const Rock& direction(Index unknown) const { return directions_[unknown]; }

  bool is_held(int entry) const { return is_held_[entry]; }
  /// Whether the waves present can determine it.
  bool is_seen(int entry) const { return is_seen_[entry]; }

  Eigen::VectorXd unknowns_of(const Rocks& rocks) const;
  /// The change in one cell's rock, for a change in the unknowns of all cells.
  Rock change(const Eigen::VectorXd& step, Index cell) const;
  /// The covariance of a Rock from that of its unknowns.
  RockMatrix spread(const Eigen::MatrixXd& covariance) const;

 private:
  std::array<bool, 5> is_held_;
  std::array<bool, 5> is_seen_{};
  std::vector<int> entries_;
  Rocks directions_;
};

}  // namespace anisovsp::tomo
