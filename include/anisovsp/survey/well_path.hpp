#pragma once

#include <optional>
#include <vector>

#include "anisovsp/survey/gathers.hpp"

namespace anisovsp::survey {

/// One row of a deviation survey.
struct WellStation {
  double measured_depth = 0;  ///< m along the well
  double inclination = 0;     ///< degrees from straight down
  double azimuth = 0;         ///< degrees clockwise from north

  Eigen::Vector3d direction() const;
};

/// A well by minimum curvature: a circular arc joins each station to the next. Positions are
/// relative to the wellhead, where measured depth is 0. Unless a station says otherwise, the well
/// is vertical there.
class WellPath {
 public:
  /// Measured depths must rise from 0 or more, and the well may not turn right round in one step.
  explicit WellPath(const std::vector<WellStation>& stations);

  double length() const { return nodes_.back().measured_depth; }
  /// Beyond its ends the well goes straight on.
  Point position(double measured_depth) const;
  /// As columns: to the high side, to the right of that, and down the well.
  Eigen::Matrix3d tool_axes(double measured_depth) const;
  /// Nothing unless the well passes that vertical depth exactly once.
  std::optional<double> measured_depth_at(double vertical_depth) const;

 private:
  struct Node {
    double measured_depth;
    Point position;
    Eigen::Vector3d direction;
  };

  static Node along_arc(const Node& from, double measured_depth, const Eigen::Vector3d& direction);
  Node at(double measured_depth) const;

  std::vector<Node> nodes_;
};

}  // namespace anisovsp::survey
