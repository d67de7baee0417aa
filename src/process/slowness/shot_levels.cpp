#include "shot_levels.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "process/point_tree.hpp"
#include "survey/geometry.hpp"

namespace anisovsp::process {

ShotLevels::ShotLevels(const survey::Picks& geometry, const PickTable& table,
                       const Joining& joining)
    : receivers_(geometry.receivers),
      groups_(geometry.sources.size()),
      group_of_shot_(geometry.sources.size()) {
  std::iota(group_of_shot_.begin(), group_of_shot_.end(), 0);
  for (const Index level : survey::order_by_depth(receivers_)) {
    for (const Pick& pick : table.at(level)) {
      if (std::vector<Index>& levels = groups_[pick.shot].levels;
          levels.empty() || levels.back() != level) {
        levels.push_back(level);
      }
    }
  }
  join(geometry.sources, joining);
  for (const Group& group : groups_) {
    most_ = std::max(most_, std::ssize(group.levels));
  }
}

void ShotLevels::join(const std::vector<Point>& sources, const Joining& joining) {
  const auto is_free = [&](Index shot) {
    const Group& group = groups_[shot];
    return !group.levels.empty() && std::ssize(group.levels) <= joining.most_levels &&
           group.shots.empty();
  };
  const PointTree tree(sources);
  for (Index first = 0; first < std::ssize(sources); ++first) {
    if (!is_free(first)) {
      continue;
    }
    Ranked members = tree.nearest(first, std::ssize(sources), joining.radius);
    std::erase_if(members, [&](const auto& member) {
      return !is_free(member.second) ||
             (sources[member.second] - sources[first]).norm() > joining.radius;
    });
    if (members.empty()) {
      continue;
    }
    members.emplace(members.begin(), 0, first);
    std::map<std::pair<double, Index>, Index> shot_by_depth;
    for (const auto& [distance, shot] : members) {
      for (const Index level : std::exchange(groups_[shot].levels, {})) {
        shot_by_depth.emplace(depth_order(level), shot);
      }
      group_of_shot_[shot] = first;
    }
    for (const auto& [order, shot] : shot_by_depth) {
      groups_[first].levels.push_back(order.second);
      groups_[first].shots.push_back(shot);
    }
  }
}

Index ShotLevels::place_in(const Group& group, Index level) const {
  return std::ranges::lower_bound(group.levels, depth_order(level), {},
                                  [&](Index other) { return depth_order(other); }) -
         group.levels.begin();
}

Stretch ShotLevels::around(const Pick& pick, Index count) const {
  constexpr Index spare = 16;  // the levels of other wells may lie between in depth
  const Group& group = groups_[group_of(pick.shot)];
  const Index place = place_in(group, pick.level);
  const Index first = std::max<Index>(place - count - spare, 0);
  const Index last = std::min(place + count + spare, std::ssize(group.levels));
  std::vector<Index> candidates(group.levels.begin() + first, group.levels.begin() + last);
  if (!group.shots.empty()) {
    // A tool that returns to a level stops a little off it, which says nothing of the spacing.
    constexpr double same_level = 0.5;  // m
    std::erase_if(candidates, [&](Index level) {
      return (receivers_[level] - receivers_[pick.level]).norm() < same_level;
    });
  }
  return stretch_among(receivers_, candidates, pick.level, count);
}

Index ShotLevels::shot_at(const Pick& pick, Index level) const {
  const Group& group = groups_[group_of(pick.shot)];
  return group.shots.empty() ? pick.shot : group.shots[place_in(group, level)];
}

}  // namespace anisovsp::process
