#include "anisovsp/process/traveltimes.hpp"

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>
#include <utility>

#include "pick_table.hpp"
#include "survey/geometry.hpp"

namespace anisovsp::process {
namespace {

bool lacks_plane_name(const Pick& pick) {
  return pick.wave == Wave::s1 || pick.wave == Wave::s2 || pick.wave == Wave::s;
}

// Degrees from the vertical plane of the ray: 0 for SV and 90 for SH. NaN without a polarization.
double angle_from_plane(const Pick& pick, const Vector3& ray) {
  const Vector3 normal = ray.head<2>().isZero() ? Vector3::UnitY() : Vector3::UnitZ().cross(ray);
  return core::degrees(
      std::asin(std::min(std::abs(normal.normalized().dot(pick.polarization)), 1.0)));
}

// Two S waves that arrive together have any polarization, and their errors say so. Their time is
// then that of both SV and SH, and each name goes to one of them.
std::optional<Wave> plane_name(const Pick& pick, std::span<const Pick> station,
                               const Vector3& ray) {
  constexpr double widest_angle = 25;
  const double angle = angle_from_plane(pick, ray);
  bool is_sh = angle > 45;
  for (const Pick& other : station) {
    if (&other != &pick && other.wave != Wave::p) {
      const double rival = angle_from_plane(other, ray);
      is_sh = std::pair(angle, &pick) > std::pair(rival, &other);
    }
  }
  const double miss = is_sh ? 90 - angle : angle;
  if (miss <= widest_angle + std::fmax(pick.polarization_error, 0)) {
    return is_sh ? Wave::sh : Wave::sv;
  }
  return std::nullopt;
}

}  // namespace

PickingResult named_by_plane(PickingResult picked) {
  survey::Picks& picks = picked.picks;
  PickTable table(std::exchange(picks.rows, {}));
  for (const Pick& pick : table.all()) {
    const Vector3 ray = picks.receivers[pick.level] - picks.sources[pick.shot];
    const std::optional<Wave> name =
        lacks_plane_name(pick) ? plane_name(pick, table.at(pick.level, pick.shot), ray) : pick.wave;
    if (name) {
      picks.rows.emplace_back(pick).wave = *name;
    } else {
      ++picked.dropped[Reason::not_sv_or_sh];
    }
  }
  return picked;
}

bool is_cross_well(const std::vector<survey::Point>& sources) {
  return sources.size() > 2 && survey::runs_down_a_well(sources);
}

bool is_cross_well(const std::vector<survey::Point>& sources,
                   const std::vector<survey::Point>& receivers) {
  constexpr double deepest_hole = 0.05;  // as a share of the depth of the array below it
  if (!is_cross_well(sources) || receivers.empty()) {
    return false;
  }
  const auto depth = [](const Point& point) { return point.z(); };
  const auto [top, bottom] = std::ranges::minmax(sources, {}, depth);
  return bottom.z() - top.z() >
         deepest_hole * (std::ranges::max(receivers, {}, depth).z() - top.z());
}

}  // namespace anisovsp::process
