#include "neighbours.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <tuple>
#include <utility>

#include "algebra.hpp"

namespace anisovsp::process {
namespace {

using Ranked = std::vector<std::pair<double, Index>>;  // distance and index, the nearest first

// The shots in order along the survey's longer side, so that a search can stop early.
class ShotSweep {
 public:
  explicit ShotSweep(const std::vector<Point>& sources)
      : sources_(sources), order_(sources.size()) {
    Vector2 least = Vector2::Constant(HUGE_VAL);
    Vector2 most = -least;
    for (const Point& source : sources) {
      least = least.cwiseMin(source.head<2>());
      most = most.cwiseMax(source.head<2>());
    }
    (most - least).maxCoeff(&axis_);
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::sort(order_, {},
                      [&](Index shot) { return std::pair(sources_[shot][axis_], shot); });
  }

  Ranked nearest(Index shot, Index count, double reach) const {
    const Point& centre = sources_[shot];
    const auto from = std::ranges::lower_bound(order_, centre[axis_], {},
                                               [&](Index other) { return sources_[other][axis_]; });
    Ranked heap;
    const auto consider = [&](Index other) {
      const Vector2 offset = (sources_[other] - centre).head<2>();
      if (other != shot && offset.norm() <= reach) {
        heap.emplace_back(offset.norm(), other);
        std::ranges::push_heap(heap);
      }
      if (std::ssize(heap) > count) {
        std::ranges::pop_heap(heap);
        heap.pop_back();
        reach = heap.front().first;
      }
      return std::abs(offset[axis_]) <= reach;
    };
    std::ignore = std::all_of(from, order_.end(), consider);
    std::ignore = std::all_of(std::reverse_iterator(from), order_.rend(), consider);
    std::ranges::sort_heap(heap);
    return heap;
  }

 private:
  const std::vector<Point>& sources_;
  std::vector<Index> order_;
  Index axis_ = 0;
};

std::optional<Vector2> line_through(const std::vector<Point>& sources,
                                    const std::vector<Index>& shots) {
  constexpr double widest_line = 0.2;
  Matrix3 spread = Matrix3::Zero();
  for (const Index shot : shots) {
    const Vector2 offset = (sources[shot] - sources[shots.front()]).head<2>();
    spread.topLeftCorner<2, 2>() += offset * offset.transpose();
  }
  const Vector3 along = principal_axes(spread).col(0);
  const double length = along.dot(spread * along);
  if (spread.trace() - length < square(widest_line) * length) {
    return along.head<2>();
  }
  return std::nullopt;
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
  patch.line = line_through(sources, patch.shots);
  return patch;
}

}  // namespace

std::vector<Patch> shot_patches(const std::vector<Point>& sources, Index count, double reach) {
  const ShotSweep sweep(sources);
  std::vector<Patch> patches(sources.size());
  for (Index shot = 0; shot < std::ssize(sources); ++shot) {
    patches[shot] = patch_from(sources, shot, sweep.nearest(shot, count + 64, reach), count);
  }
  return patches;
}

Stretch stretch_around(const std::vector<Point>& receivers, Index level, Index count) {
  constexpr double same_place = 0.01;
  Ranked ranked;
  for (Index other = 0; other < std::ssize(receivers); ++other) {
    if (const double distance = (receivers[other] - receivers[level]).norm();
        distance > same_place) {
      ranked.emplace_back(distance, other);
    }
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
  return stretch;
}

}  // namespace anisovsp::process
