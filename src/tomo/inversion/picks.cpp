#include "picks.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"
#include "anisovsp/signal/statistics.hpp"
#include "tomo/rays/ray_share.hpp"

namespace anisovsp::tomo {

bool Waves::travel_in(const Rock& rock) const {
  if (sv) {
    return carries_sv(rock);
  }
  return p ? carries_p(rock) : rock.allFinite();
}

Waves waves_in(const survey::Traveltimes& picks) {
  const auto has = [&](TiWave wave) {
    return std::ranges::find(picks, wave, &survey::Traveltime::wave) != picks.end();
  };
  return {has(TiWave::p), has(TiWave::sv), has(TiWave::sh)};
}

double angle_from(Axis axis, const survey::Traveltime& pick) {
  const survey::Point line = pick.receiver - pick.source;
  const double dip = core::degrees(std::atan2(std::abs(line.z()), line.head<2>().norm()));
  return axis == Axis::horizontal ? dip : 90 - dip;
}

// By the rays nearest to each, since long wells make most of a cross-well survey's rays steep.
Axis nearer_axis(const survey::Traveltimes& picks) {
  if (picks.empty()) {
    return Axis::vertical;
  }
  std::vector<double> dips;
  for (const survey::Traveltime& pick : picks) {
    dips.push_back(angle_from(Axis::horizontal, pick));
  }
  return signal::quantile(dips, 0.1) < 90 - signal::quantile(dips, 0.9) ? Axis::horizontal
                                                                        : Axis::vertical;
}

Rock typical_rock(const survey::Traveltimes& picks) {
  std::vector<double> p_speeds;
  std::vector<double> s_speeds;
  for (const survey::Traveltime& pick : picks) {
    (pick.wave == TiWave::p ? p_speeds : s_speeds)
        .push_back(std::log((pick.receiver - pick.source).norm() / pick.time));
  }
  const double vp = p_speeds.empty() ? survey::unmeasured : signal::quantile(p_speeds, 0.5);
  const double vs = s_speeds.empty() ? survey::unmeasured : signal::quantile(s_speeds, 0.5);
  return {p_speeds.empty() ? vs + std::numbers::ln2 : vp,
          s_speeds.empty() ? vp - std::numbers::ln2 : vs, 0, 0, 0};
}

void require_near_plane(const Mesh& mesh, const survey::Traveltimes& picks,
                        const core::Reporter& reporter) {
  if (!mesh.is_image()) {
    return;
  }
  double stretch = 1;
  for (const survey::Traveltime& pick : picks) {
    stretch = std::max(stretch, stretch_of(mesh.plane, pick));
  }
  const double angle = core::degrees(std::acos(1 / stretch));
  if (angle > 30) {
    throw core::InputError(
        "an image needs a survey near one vertical plane, but a ray leaves the best one at {:.0f} "
        "degrees; take one pair of wells or one line at a time, or use layers",
        angle);
  }
  if (angle > 10) {
    reporter.warn(
        fmt::format("rays leave the plane of the image at up to {:.0f} degrees; their "
                    "length is allowed for, but not their change of dip",
                    angle));
  }
}

survey::Traveltimes chosen_picks(const survey::Traveltimes& picks,
                                 const std::vector<Index>& which) {
  survey::Traveltimes chosen;
  chosen.reserve(which.size());
  for (const Index pick : which) {
    chosen.push_back(picks[pick]);
  }
  return chosen;
}

}  // namespace anisovsp::tomo
