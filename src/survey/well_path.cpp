#include "anisovsp/survey/well_path.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"

namespace anisovsp::survey {
namespace {

constexpr double negligible_angle = 1e-9;

// Accurate for small angles too, where the arc cosine is not.
double dogleg(const Eigen::Vector3d& first, const Eigen::Vector3d& second) {
  return 2 * std::atan2((second - first).norm(), (second + first).norm());
}

}  // namespace

Eigen::Vector3d WellStation::direction() const {
  const double tilt = core::radians(inclination);
  const double bearing = core::radians(azimuth);
  return {std::sin(tilt) * std::cos(bearing), std::sin(tilt) * std::sin(bearing), std::cos(tilt)};
}

WellPath::WellPath(const std::vector<WellStation>& stations)
    : nodes_{{0, Point::Zero(), Eigen::Vector3d::UnitZ()}} {
  for (const WellStation& station : stations) {
    const Node last = nodes_.back();
    if (&station == stations.data() && station.measured_depth == 0) {
      nodes_.front().direction = station.direction();
    } else if (!(station.measured_depth > last.measured_depth)) {
      throw core::InputError("the measured depth {} m does not lie below the one before, {} m",
                             station.measured_depth, last.measured_depth);
    } else if (dogleg(last.direction, station.direction()) > core::radians(179)) {
      throw core::InputError("the well turns right round at {} m", station.measured_depth);
    } else {
      nodes_.push_back(along_arc(last, station.measured_depth, station.direction()));
    }
  }
}

WellPath::Node WellPath::along_arc(const Node& from, double measured_depth,
                                   const Eigen::Vector3d& direction) {
  const double half_angle = dogleg(from.direction, direction) / 2;
  const double ratio = half_angle < negligible_angle ? 1 : std::tan(half_angle) / half_angle;
  const double step = (measured_depth - from.measured_depth) * ratio / 2;
  return {measured_depth, from.position + step * (from.direction + direction), direction};
}

WellPath::Node WellPath::at(double measured_depth) const {
  const auto next = std::ranges::upper_bound(nodes_, measured_depth, {}, &Node::measured_depth);
  const Node& from = next == nodes_.begin() ? *next : *std::prev(next);
  if (next == nodes_.begin() || next == nodes_.end()) {
    return along_arc(from, measured_depth, from.direction);
  }
  const double share =
      (measured_depth - from.measured_depth) / (next->measured_depth - from.measured_depth);
  const double angle = std::max(dogleg(from.direction, next->direction), negligible_angle);
  const Eigen::Vector3d direction =
      std::sin((1 - share) * angle) * from.direction + std::sin(share * angle) * next->direction;
  return along_arc(from, measured_depth, direction.normalized());
}

Point WellPath::position(double measured_depth) const {
  return at(measured_depth).position;
}

Eigen::Matrix3d WellPath::tool_axes(double measured_depth) const {
  const Eigen::Vector3d down = at(measured_depth).direction;
  const double sine = std::hypot(down.x(), down.y());
  const double north = sine < negligible_angle ? 1 : down.x() / sine;
  const double east = sine < negligible_angle ? 0 : down.y() / sine;
  Eigen::Matrix3d axes;
  axes.col(0) = Eigen::Vector3d(down.z() * north, down.z() * east, -sine);
  axes.col(1) = Eigen::Vector3d(-east, north, 0);
  axes.col(2) = down;
  return axes;
}

std::optional<double> WellPath::measured_depth_at(double vertical_depth) const {
  const auto is_above = [&](const Node& node) { return node.position.z() < vertical_depth; };
  const auto below = std::ranges::find_if_not(nodes_, is_above);
  if (below == nodes_.end() || vertical_depth < 0) {
    return std::nullopt;
  }
  const auto comes_back = [&](const Node& node) {
    return node.position.z() < vertical_depth + 1e-6;
  };
  if (std::any_of(std::next(below), nodes_.end(), comes_back)) {
    return std::nullopt;
  }
  double low = below == nodes_.begin() ? 0 : std::prev(below)->measured_depth;
  double high = below->measured_depth;
  for (int halving = 0; halving < 50; ++halving) {
    const double middle = (low + high) / 2;
    (is_above(at(middle)) ? low : high) = middle;
  }
  return high;
}

}  // namespace anisovsp::survey
