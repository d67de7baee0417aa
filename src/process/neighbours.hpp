#pragma once

#include <optional>
#include <vector>

#include "types.hpp"

namespace anisovsp::process {

/// The shots around one shot, itself first.
struct Patch {
  std::vector<Index> shots;
  /// If they lie on a line, its direction.
  std::optional<Vector2> line{};
};

/// For each shot, the `count` nearest on the map, and the nearest in each direction that those
/// leave empty, so that the next line of a survey is reached as well. None is further than `reach`.
std::vector<Patch> shot_patches(const std::vector<Point>& sources, Index count, double reach);

/// The levels around one level, itself first.
struct Stretch {
  std::vector<Index> levels;
  Vector3 direction = Vector3::Zero();  ///< of the well there, downwards
};

/// Up to `count` levels, without jumping a gap such as that between two settings of a tool.
Stretch stretch_around(const std::vector<Point>& receivers, Index level, Index count);

}  // namespace anisovsp::process
