#pragma once

#include <array>
#include <functional>
#include <vector>

#include "anisovsp/survey/gathers.hpp"

namespace anisovsp::survey {

/// Where and when the particle velocity is kept, on a regular grid.
struct SnapshotLayout {
  Point origin = Point::Zero();
  double spacing = 0;  ///< m
  std::array<Index, 3> size{};
  std::vector<double> times{};  ///< s, rising
};

struct SnapshotPart {
  Index snapshot = 0;
  std::array<Range, 3> nodes{};  ///< along x, y and z
  /// In m/s, in the order z, y, x, component, which is that of VTK.
  std::vector<float> velocities{};
};

/// Not collective.
using SnapshotSink = std::function<void(const SnapshotPart&)>;

}  // namespace anisovsp::survey
