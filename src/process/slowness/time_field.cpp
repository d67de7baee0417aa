#include "time_field.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/signal/statistics.hpp"

namespace anisovsp::process {
namespace {

constexpr double same_shot_point = 2;      // m
constexpr double near_shot_point = 0.005;  // as a share of the distance to the receivers
constexpr double trigger_error = 1e-3;     // s, between two shots at one place

double median_distance(const survey::Picks& picks) {
  std::vector<double> distances(picks.rows.size());
  std::ranges::transform(picks.rows, distances.begin(), [&](const Pick& pick) {
    return (picks.receivers[pick.level] - picks.sources[pick.shot]).norm();
  });
  return signal::quantile(std::move(distances), 0.5);
}

}  // namespace

TimeField::TimeField(survey::Picks picks, const SlownessOptions& options)
    : options_(options),
      distance_(median_distance(picks)),
      patches_(shot_patches(picks.sources, options.neighbours, distance_)),
      table_(std::move(picks.rows)),
      geometry_(std::move(picks)),
      shot_levels_(geometry_, table_, {same_shot_point, 1}),
      point_levels_(geometry_, table_,
                    {std::max(same_shot_point, near_shot_point * distance_),
                     std::ssize(geometry_.receivers)}) {
  if (options.surface_speeds) {
    surface_speeds = {(*options.surface_speeds)[0], (*options.surface_speeds)[1]};
  }
}

Neighbour TimeField::neighbour(const Pick& pick, const Pick& other, const Vector3& shift) const {
  return {shift, other.time - pick.time, error_of(other), other.shot};
}

double TimeField::path_slowness(const Pick& pick) const {
  constexpr double least_slowness = 1e-4;  // s/m, at 10 km/s
  constexpr double most_slowness = 1e-2;   // at 100 m/s
  const double distance = (geometry_.receivers[pick.level] - geometry_.sources[pick.shot]).norm();
  return std::clamp((pick.time - options_.delay) / distance, least_slowness, most_slowness);
}

Surroundings TimeField::along_well(const Pick& pick, Index count, Reach reach) const {
  const Point& receiver = geometry_.receivers[pick.level];
  const Vector3 ray = receiver - geometry_.sources[pick.shot];
  const ShotLevels& lists = reach == Reach::own_shot ? shot_levels_ : point_levels_;
  const Stretch stretch = lists.around(pick, count);
  Surroundings around{.ray = ray,
                      .rough_slowness = path_slowness(pick),
                      .well = stretch.direction,
                      .span = stretch.length,
                      .surface_speed = surface_speeds[kind_of(pick)]};
  for (const Index level : stretch.levels) {
    const Index shot = table_.at(level, pick.shot).empty() ? lists.shot_at(pick, level) : pick.shot;
    const Pick* other = level == pick.level ? &pick : table_.follow(pick, level, shot);
    if (other == nullptr) {
      continue;
    }
    const Vector3 moved = geometry_.sources[shot] - geometry_.sources[pick.shot];
    Neighbour next = neighbour(pick, *other, geometry_.receivers[level] - receiver - moved);
    if (shot != pick.shot && shot_levels_.group_of(shot) != shot_levels_.group_of(pick.shot)) {
      next.error = std::hypot(next.error, trigger_error);
    }
    around.levels.push_back(next);
  }
  if (std::ssize(around.levels) < std::clamp<Index>(std::min(count, shot_levels_.most()), 2, 3)) {
    around.levels.clear();
  }
  return around;
}

Surroundings TimeField::along_well(const Pick& pick) const {
  return along_well(pick, options_.levels);
}

Surroundings TimeField::with_shots(const Pick& pick, Surroundings around) const {
  constexpr double worst_component = 3;  // percent
  const Patch& patch = patches_[pick.shot];
  around.shot_line = patch.line;
  around.is_line_straight = patch.is_straight;
  around.worst_component = std::min(worst_component, options_.max_error) / 100;
  for (const Index shot : patch.shots) {
    const Pick* other = shot == pick.shot ? &pick : table_.follow(pick, pick.level, shot);
    if (other != nullptr) {
      around.shots.push_back(
          neighbour(pick, *other, geometry_.sources[shot] - geometry_.sources[pick.shot]));
    }
  }
  if (around.shots.size() < (patch.line ? 3 : 5)) {
    around.shots.clear();
  }
  return around;
}

std::vector<std::vector<const Pick*>> TimeField::sample(WaveKind kind, Index shots,
                                                        Index levels) const {
  std::vector<std::vector<const Pick*>> by_shot(geometry_.sources.size());
  for (const Pick& pick : table_.all()) {
    if (kind_of(pick) == kind) {
      by_shot[pick.shot].push_back(&pick);
    }
  }
  std::erase_if(by_shot, [](const auto& picks) { return picks.empty(); });
  by_shot = evenly_chosen(by_shot, shots);
  for (std::vector<const Pick*>& picks : by_shot) {
    picks = evenly_chosen(picks, levels);
  }
  return by_shot;
}

}  // namespace anisovsp::process
