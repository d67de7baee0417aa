#pragma once

#include <vector>

#include "process/neighbours.hpp"
#include "process/picking/pick_table.hpp"

namespace anisovsp::process {

/// Which shots count as one, because they were fired at one place while the tool moved.
struct Joining {
  double radius;      ///< m
  Index most_levels;  ///< a shot with more stays alone
};

/// The levels at which each shot was picked.
class ShotLevels {
 public:
  /// It refers to the positions in `geometry`.
  ShotLevels(const survey::Picks& geometry, const PickTable& table, const Joining& joining);

  /// Up to `count` of the levels of the pick's shot, around its own.
  Stretch around(const Pick& pick, Index count) const;
  /// A shot of the pick's group that was picked at one of those levels.
  Index shot_at(const Pick& pick, Index level) const;
  /// The same number for shots that count as one.
  Index group_of(Index shot) const { return group_of_shot_[shot]; }
  /// The most levels that any shot has.
  Index most() const { return most_; }

 private:
  struct Group {
    std::vector<Index> levels;  // from the top down
    std::vector<Index> shots;   // at each of them; empty for a single shot
  };

  std::pair<double, Index> depth_order(Index level) const { return {receivers_[level].z(), level}; }
  Index place_in(const Group& group, Index level) const;
  void join(const std::vector<Point>& sources, const Joining& joining);

  const std::vector<Point>& receivers_;
  std::vector<Group> groups_;
  std::vector<Index> group_of_shot_;
  Index most_ = 0;
};

}  // namespace anisovsp::process
