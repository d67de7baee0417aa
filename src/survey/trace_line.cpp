#include "anisovsp/survey/trace_line.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "anisovsp/core/units.hpp"
#include "geometry.hpp"

namespace anisovsp::survey {
namespace {

TraceLine line_of_receivers(const GatherLayout& layout) {
  TraceLine line{"Receiver depth", fmt::format("shot {}", layout.shot_number(0))};
  for (Index receiver = 0; receiver < std::ssize(layout.receivers); ++receiver) {
    line.members.push_back({layout.receivers[receiver].z(), 0, receiver});
  }
  return line;
}

TraceLine line_of_buried_shots(const GatherLayout& layout, Index receiver) {
  TraceLine line{"Source depth", fmt::format("depth {:g} m", layout.receivers[receiver].z())};
  for (Index shot = 0; shot < std::ssize(layout.sources); ++shot) {
    line.members.push_back({layout.sources[shot].z(), shot, receiver});
  }
  return line;
}

// North, east, or towards the furthest shot: whichever has the most shots.
TraceLine fullest_line_of_shots(const GatherLayout& layout, Index receiver) {
  std::vector<Eigen::Vector2d> offsets;
  offsets.reserve(layout.sources.size());
  for (const Point& source : layout.sources) {
    offsets.emplace_back((source - layout.receivers[receiver]).head<2>());
  }
  const Eigen::Vector2d furthest = std::ranges::max(offsets, {}, &Eigen::Vector2d::norm);
  TraceLine best;
  for (const double width : {0.015, 0.1, 1.0}) {
    for (const double azimuth : {0.0, core::pi / 2, std::atan2(furthest.y(), furthest.x())}) {
      const Eigen::Vector2d along(std::cos(azimuth), std::sin(azimuth));
      TraceLine line{"Offset", fmt::format("depth {:g} m, shots along azimuth {:.0f}°",
                                           layout.receivers[receiver].z(),
                                           std::fmod(core::degrees(azimuth) + 360, 360))};
      for (Index shot = 0; shot < std::ssize(offsets); ++shot) {
        const double distance = offsets[shot].dot(along);
        if ((offsets[shot] - distance * along).norm() <= width * furthest.norm()) {
          line.members.push_back({distance, shot, receiver});
        }
      }
      best = line.members.size() > best.members.size() ? line : best;
    }
    if (best.members.size() >= 5) {
      break;
    }
  }
  return best;
}

}  // namespace

bool has_lines_along_well(const GatherLayout& layout) {
  return layout.sources.size() < 3;
}

TraceLine trace_line(const GatherLayout& layout, Index receiver) {
  constexpr std::size_t most_members = 60;
  TraceLine line;
  if (has_lines_along_well(layout)) {
    line = line_of_receivers(layout);
  } else if (runs_down_a_well(layout.sources)) {
    line = line_of_buried_shots(layout, receiver);
  } else {
    line = fullest_line_of_shots(layout, receiver);
  }
  std::vector<TraceLine::Member> all = std::exchange(line.members, {});
  std::ranges::sort(all, {}, &TraceLine::Member::position);
  for (std::size_t next = 0; next < all.size(); next += (all.size() - 1) / most_members + 1) {
    line.members.push_back(all[next]);
  }
  return line;
}

}  // namespace anisovsp::survey
