#include "neighbours.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "algebra/decompositions.hpp"
#include "point_tree.hpp"

namespace anisovsp::process {
namespace {

void find_line(const std::vector<Point>& sources, Patch& patch) {
  constexpr double widest_line = 0.2;  // both as shares of its length
  constexpr double widest_straight_line = 0.005;
  Matrix3 spread = Matrix3::Zero();
  for (const Index shot : patch.shots) {
    const Vector2 offset = (sources[shot] - sources[patch.shots.front()]).head<2>();
    spread.topLeftCorner<2, 2>() += offset * offset.transpose();
  }
  const Vector3 along = algebra::principal_axes_3x3(spread).col(0);
  const double length = along.dot(spread * along);
  if (spread.trace() - length < square(widest_line) * length) {
    patch.line = along.head<2>();
    patch.is_straight = spread.trace() - length < square(widest_straight_line) * length;
  }
}

Patch patch_from(const std::vector<Point>& sources, Index shot, const Ranked& ranked, Index count) {
  constexpr int sectors = 8;
  std::array<bool, sectors> is_filled{};
  Patch patch{{shot}};
  for (const auto& [distance, other] : ranked) {
    const Vector3 offset = sources[other] - sources[shot];
    const double turns = std::atan2(offset.y(), offset.x()) / (2 * pi) + 1;
    const bool fills = !std::exchange(is_filled[std::lround(turns * sectors) % sectors], true);
    if (fills || std::ssize(patch.shots) <= count) {
      patch.shots.push_back(other);
    }
  }
  find_line(sources, patch);
  return patch;
}

}  // namespace

std::vector<Patch> shot_patches(const std::vector<Point>& sources, Index count, double distance) {
  constexpr double nearest = 0.0025;  // both as shares of the distance
  constexpr double furthest = 0.5;
  const PointTree tree(sources);
  std::vector<Patch> patches(sources.size());
  for (Index shot = 0; shot < std::ssize(sources); ++shot) {
    Ranked ranked = tree.nearest(shot, count + 64, furthest * distance);
    std::erase_if(ranked, [&](const auto& other) { return other.first < nearest * distance; });
    patches[shot] = patch_from(sources, shot, ranked, count);
  }
  return patches;
}

Stretch stretch_around(const std::vector<Point>& receivers, Index level, Index count) {
  std::vector<Index> all(receivers.size());
  std::iota(all.begin(), all.end(), 0);
  return stretch_among(receivers, all, level, count);
}

Stretch stretch_among(const std::vector<Point>& receivers, std::span<const Index> candidates,
                      Index level, Index count) {
  constexpr double same_place = 0.01;
  Ranked ranked;
  for (const Index other : candidates) {
    if (const double distance = (receivers[other] - receivers[level]).norm();
        distance > same_place) {
      ranked.emplace_back(distance, other);
    }
  }
  if (std::ssize(ranked) > count) {
    std::ranges::nth_element(ranked, ranked.begin() + count);
    ranked.resize(count);
  }
  std::ranges::sort(ranked);
  Stretch stretch{{level}};
  for (const auto& [distance, other] : ranked) {
    const double spacing = ranked[std::min<std::size_t>(1, ranked.size() - 1)].first;
    const double reach = 2 * as_real(count) * std::min(spacing, 3 * ranked.front().first);
    if (std::ssize(stretch.levels) < count && distance < reach) {
      stretch.levels.push_back(other);
    }
  }
  const auto [top, bottom] =
      std::ranges::minmax(stretch.levels, {}, [&](Index other) { return receivers[other].z(); });
  stretch.direction = (receivers[bottom] - receivers[top]).normalized();
  stretch.length = (receivers[bottom] - receivers[top]).norm();
  return stretch;
}

}  // namespace anisovsp::process
