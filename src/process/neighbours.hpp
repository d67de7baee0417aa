#pragma once

#include <optional>
#include <span>
#include <vector>

#include "types.hpp"

namespace anisovsp::process {

/// The shots around one shot, itself first.
struct Patch {
  std::vector<Index> shots;
  /// If they lie on a line, its direction.
  std::optional<Vector2> line{};
  bool is_straight = false;  ///< the line is neither crooked nor an arc
};

/// For each shot, the `count` nearest on the map, and the nearest in each direction that those
/// leave empty, so that the next line of a survey is reached as well. The typical `distance` to the
/// receivers bounds them: shots at nearly one place give no slope, and far ones none that is local.
std::vector<Patch> shot_patches(const std::vector<Point>& sources, Index count, double distance);

/// The levels around one level, itself first.
struct Stretch {
  std::vector<Index> levels;
  Vector3 direction = Vector3::Zero();  ///< of the well there, downwards
  double length = 0;
};

/// Up to `count` levels, without jumping a gap such as that between two settings of a tool.
Stretch stretch_around(const std::vector<Point>& receivers, Index level, Index count);
/// The same, from some of the levels.
Stretch stretch_among(const std::vector<Point>& receivers, std::span<const Index> candidates,
                      Index level, Index count);

}  // namespace anisovsp::process
