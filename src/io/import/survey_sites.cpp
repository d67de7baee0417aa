#include "survey_sites.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"

namespace anisovsp::io {
namespace {

using core::Index;
using survey::Point;

constexpr std::size_t most_sites = 1'000'000;

std::string position_text(const Point& point) {
  return fmt::format("(north {:.2f}, east {:.2f}, z {:.2f})", point.x(), point.y(), point.z());
}

}  // namespace

Point from_grid(const Point& point, double grid_azimuth) {
  const double cosine = std::cos(core::radians(grid_azimuth));
  const double sine = std::sin(core::radians(grid_azimuth));
  return {point.x() * cosine - point.y() * sine, point.x() * sine + point.y() * cosine, point.z()};
}

Index Sites::find_or_add(const Point& point) {
  // Along a skew direction, the points of a grid or of a well do not coincide.
  const double projection = point.dot(Point(0.6180339, 0.5257311, 0.5843047));
  const auto last = by_projection_.upper_bound(projection + tolerance_);
  for (auto near = by_projection_.lower_bound(projection - tolerance_); near != last; ++near) {
    if ((points_[near->second] - point).norm() <= tolerance_) {
      return near->second;
    }
  }
  if (points_.size() == most_sites) {
    throw core::InputError("brings the survey over the limit of {} {}", most_sites, what_);
  }
  by_projection_.emplace(projection, points_.size());
  points_.push_back(point);
  return std::ssize(points_) - 1;
}

bool ShotList::has(Index number) const {
  const auto found = shots_.lower_bound({number, 0});
  return found != shots_.end() && found->first.first == number;
}

const ShotList::Shot& ShotList::find_or_add(Index number, const Point& position, double clock) {
  const std::pair key(number, sites_.find_or_add(position));
  if (const auto found = shots_.find(key); found != shots_.end()) {
    return found->second;
  }
  if (number != 0 && has(number)) {
    throw core::InputError(
        "shot {} is at {}, and earlier at {}; map 'shot' to a number that tells them apart, or "
        "raise 'tolerance'",
        number, position_text(position),
        position_text(sites_.points()[shots_.lower_bound({number, 0})->first.second]));
  }
  if (shots_.size() == most_sites) {
    throw core::InputError("brings the survey over the limit of {} shots", most_sites);
  }
  return shots_.emplace(key, Shot{size(), clock}).first->second;
}

std::vector<Index> ShotList::arrange(survey::GatherLayout& layout) const {
  std::vector<Index> places(shots_.size());
  std::vector<Index> place_of_site(sites_.points().size(), -1);
  for (const auto& [key, shot] : shots_) {
    const auto [number, site] = key;
    if (place_of_site[site] < 0 || !stacks_by_position_) {
      place_of_site[site] = std::ssize(layout.sources);
      layout.sources.push_back(sites_.points()[site]);
      layout.shot_numbers.push_back(number);
    }
    places[shot.index] = place_of_site[site];
  }
  const bool repeat = std::ranges::adjacent_find(layout.shot_numbers) != layout.shot_numbers.end();
  if (repeat || layout.shot_numbers == std::vector<Index>{0}) {
    layout.shot_numbers.clear();
  }
  return places;
}

ReceiverList::ReceiverList(const ImportOptions& options, bool is_fibre)
    : options_(options), is_fibre_(is_fibre), sites_("receivers", options.tolerance) {
  if (options.wellhead) {
    wellhead_ = from_grid(*options.wellhead, options.grid_azimuth);
  }
}

Index ReceiverList::at_position(const Point& position) {
  const std::optional<survey::WellPath>& well = options_.well;
  const Index index = sites_.find_or_add(position);
  if (well && index == std::ssize(measured_depths_)) {
    const double below_wellhead = position.z() - wellhead_.value_or(Point::Zero()).z();
    const std::optional<double> measured_depth = well->measured_depth_at(below_wellhead);
    if (!measured_depth) {
      throw core::InputError(
          "the well does not pass exactly once through the receiver's depth, {:.2f} m below the "
          "wellhead; map 'receiver_md'",
          below_wellhead);
    }
    measured_depths_.push_back(*measured_depth);
  }
  return index;
}

Index ReceiverList::at_measured_depth(double measured_depth, const Point& stated) {
  const Point stated_head(stated.x(), stated.y(), 0);
  const Point head = wellhead_.value_or(stated_head);
  if (!options_.wellhead && (head - stated_head).norm() > options_.tolerance) {
    throw core::InputError("the receivers' north and east vary, so 'wellhead' must be given");
  }
  wellhead_ = head;
  const std::optional<survey::WellPath>& well = options_.well;
  if (measured_depth < 0) {
    throw core::InputError(
        "receiver_md is {:.2f} m; if it is stored as an elevation, give it a negative 'scale'",
        measured_depth);
  }
  if (!well) {
    return sites_.find_or_add(head + Point(0, 0, measured_depth));
  }
  if (measured_depth > well->length() + options_.tolerance) {
    throw core::InputError("receiver_md is {:.2f} m, and the deviation survey ends at {:.2f} m",
                           measured_depth, well->length());
  }
  const Index index = sites_.find_or_add(head + well->position(measured_depth));
  if (index == std::ssize(measured_depths_)) {
    measured_depths_.push_back(measured_depth);
  }
  return index;
}

// Headers that give every receiver one north and east give the wellhead's. Those that vary are
// trusted, unless a wellhead is known.
std::vector<Point> ReceiverList::positions() const {
  std::vector<Point> points = sites_.points();
  const Point head = wellhead_.value_or(Point(points.front().x(), points.front().y(), 0));
  const auto is_below_head = [&](const Point& point) {
    return (point - head).head<2>().norm() <= options_.tolerance;
  };
  const std::optional<survey::WellPath>& well = options_.well;
  if (well && (wellhead_ || std::ranges::all_of(points, is_below_head))) {
    for (std::size_t index = 0; index < points.size(); ++index) {
      points[index] = head + well->position(measured_depths_[index]);
    }
  }
  return points;
}

std::vector<Index> ReceiverList::arrange(survey::GatherLayout& layout) const {
  const std::vector<Point> points = positions();
  const std::optional<survey::WellPath>& well = options_.well;
  std::vector<Index> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](Index index) {
    const double depth = is_fibre_ && well ? measured_depths_[index] : points[index].z();
    return std::tuple(depth, points[index].x(), points[index].y());
  });
  layout.in_tool_frame = options_.in_tool_frame && !is_fibre_;
  std::vector<Index> places(points.size());
  for (const Index index : order) {
    places[index] = std::ssize(layout.receivers);
    layout.receivers.push_back(points[index]);
    if (well && layout.in_tool_frame) {
      layout.tool_axes.push_back(well->tool_axes(measured_depths_[index]));
    }
  }
  return places;
}

}  // namespace anisovsp::io
