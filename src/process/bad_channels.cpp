#include "bad_channels.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/signal/statistics.hpp"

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
  std::vector<double> noises;
  std::vector<double> peaks;
  for (const StationLoudness& other : neighbours) {
    if (other[component].peak > 0) {
      noises.push_back(other[component].noise);
      peaks.push_back(loudest_of(other).peak);
    }
  }
  const auto [peak, noise] = station[component];
  // A channel with a high gain is noisy too, but its waves stand as clear as any.
  const bool is_clear = share_of_peak * peak > 2 * noise;
  return noises.size() >= 2 && !is_clear && noise > times_noisier * signal::quantile(noises, 0.5) &&
         noise > share_of_peak * signal::quantile(peaks, 0.5);
}

}  // namespace anisovsp::process
