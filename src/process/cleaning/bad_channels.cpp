#include "bad_channels.hpp"

#include <algorithm>
#include <cmath>

namespace anisovsp::process {
namespace {

Loudness loudest_of(const StationLoudness& station) {
  return std::ranges::max(station, {}, &Loudness::peak);
}

}  // namespace

bool is_dead(const StationLoudness& station, Index component, int force_axis, const Vector3& ray) {
  constexpr double least_noise = 1e-4;  // of the peak, in any real record
  constexpr double off_mirror_plane = 0.05;
  const Loudness loudest = loudest_of(station);
  return loudest.noise >= least_noise * loudest.peak ||
         std::min(std::abs(ray[component]), std::abs(ray[force_axis])) > off_mirror_plane;
}

bool is_noisy(const StationLoudness& station, std::span<const StationLoudness> neighbours,
              Index component) {
  constexpr double times_noisier = 6;
  constexpr double share_of_peak = 0.05;
  const auto [peak, noise] = station[component];
  // A channel with a high gain is noisy too, but its waves stand as clear as any.
  if (share_of_peak * peak > 2 * noise) {
    return false;
  }
  Index live = 0;
  Index quieter = 0;
  for (const StationLoudness& other : neighbours) {
    if (other[component].peak > 0) {
      ++live;
      const double bearable =
          std::max(times_noisier * other[component].noise, share_of_peak * loudest_of(other).peak);
      quieter += noise > bearable ? 1 : 0;
    }
  }
  return quieter >= 2 && 2 * quieter > live;
}

}  // namespace anisovsp::process
