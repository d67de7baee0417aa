#include "offsets.hpp"

#include <algorithm>

#include "anisovsp/core/units.hpp"

namespace anisovsp::layered {
namespace {

constexpr Index rings_before = OffsetBand::ring_taps / 2 - 1;

// Offsets nearer to each other than this, in m, share a radius.
constexpr double same_offset = 1e-7;

// Each is four times the last, for as long as a new band saves wavenumbers.
std::vector<double> edges_of_bands(const Stations& stations, const Sampling& sampling,
                                   const Cutoffs& cutoffs) {
  double largest = 0;
  for (Index pair = 0; pair < std::ssize(stations.pairs); ++pair) {
    largest = std::max(largest, cutoffs.decayed(pair));
  }
  std::vector<double> edges;
  double edge = sampling.least_distance;
  while (cutoffs.faded(edge) > 1.5 * cutoffs.last_pole()) {
    edge *= 4;
    if (1.5 * cutoffs.faded(edge) < largest) {
      edges.push_back(edge);
    }
  }
  return edges;
}

// A group for each band. A path's place is still its offset.
std::vector<PathGroup> paths_of_pair(const survey::Acquisition& survey, const Stations& stations,
                                     Index pair, const std::vector<double>& edges) {
  std::vector<PathGroup> groups(edges.size() + 1);
  const LevelPair& levels = stations.pairs[pair];
  for (const Index shot : stations.sources[levels.source].members) {
    for (const Index probe : stations.receivers[levels.receiver].members) {
      const survey::Point way = stations.probes[probe].position - survey.sources[shot];
      const double offset = way.head<2>().norm();
      const Index band = std::ranges::upper_bound(edges, offset) - edges.begin();
      PathGroup& group = groups[band];
      group.pair = pair;
      group.band = band;
      group.nearest = std::min(group.nearest, offset);
      group.furthest = std::max(group.furthest, offset);
      group.paths.push_back(
          {shot, probe, offset, offset > 0 ? Complex(way.x(), way.y()) / offset : Complex(1)});
    }
  }
  std::erase_if(groups, [](const PathGroup& group) { return group.paths.empty(); });
  return groups;
}

// Four rings to the shortest wavelength of the sum, where the wavelet has long faded.
void choose_radii(std::vector<double> offsets, double step, OffsetBand& band) {
  std::ranges::sort(offsets);
  const auto are_one = [](double near, double far) { return far - near < same_offset; };
  offsets.erase(std::ranges::unique(offsets, are_one).begin(), offsets.end());
  const double spacing = core::pi / 2 / (step * static_cast<double>(band.wavenumbers));
  const double spans = std::floor((offsets.back() - offsets.front()) / spacing);
  const Index rings = std::lround(spans) + OffsetBand::ring_taps + 1;
  band.has_rings = rings < std::ssize(offsets);
  if (!band.has_rings) {
    band.radii = std::move(offsets);
    return;
  }
  for (Index ring = 0; ring < rings; ++ring) {
    band.radii.push_back(offsets.front() + spacing * static_cast<double>(ring - rings_before));
  }
}

void place_paths(const OffsetBand& band, PathGroup& group) {
  const std::vector<double>& radii = band.radii;
  group.radii = {std::ssize(radii), 0};
  for (Path& path : group.paths) {
    if (band.has_rings) {
      path.place = rings_before + (path.place - radii[rings_before]) / (radii[1] - radii[0]);
    } else {
      const auto after = std::ranges::upper_bound(radii, path.place);
      path.place = static_cast<double>(after - radii.begin() - 1);
    }
    const Index first = first_tap(band, path.place);
    group.radii = {std::min(group.radii.begin, first),
                   std::max(group.radii.end, first + band.taps())};
  }
}

}  // namespace

Offsets::Offsets(const survey::Acquisition& survey, const Earth& earth, const Stations& stations,
                 const Sampling& sampling, const Cutoffs& cutoffs) {
  const std::vector<double> edges = edges_of_bands(stations, sampling, cutoffs);
  bands.resize(edges.size() + 1);
  std::vector<std::vector<double>> offsets(bands.size());
  for (Index pair = 0; pair < std::ssize(stations.pairs); ++pair) {
    const LevelPair& levels = stations.pairs[pair];
    const double drop = earth.depth_of(stations.receivers[levels.receiver].plane) -
                        earth.depth_of(stations.sources[levels.source].plane);
    for (PathGroup& group : paths_of_pair(survey, stations, pair, edges)) {
      for (const Path& path : group.paths) {
        offsets[group.band].push_back(path.place);
        if (std::hypot(path.place, drop) < sampling.least_distance) {
          group.nearest = sampling.least_distance;
          ++smoothed_paths;
        }
      }
      Index& wavenumbers = bands[group.band].wavenumbers;
      wavenumbers = std::max(wavenumbers, cutoffs.count(pair, group.nearest));
      groups.push_back(std::move(group));
    }
  }
  for (std::size_t band = 0; band < bands.size(); ++band) {
    if (!offsets[band].empty()) {
      choose_radii(std::move(offsets[band]), sampling.step, bands[band]);
    }
  }
  for (PathGroup& group : groups) {
    place_paths(bands[group.band], group);
  }
}

Index first_tap(const OffsetBand& band, double place) {
  return static_cast<Index>(place) - (band.has_rings ? rings_before : 0);
}

Eigen::Matrix<double, OffsetBand::ring_taps, 1> ring_weights(double place) {
  // The products of a tap's distances from the others.
  const Eigen::Matrix<double, OffsetBand::ring_taps, 1> divisors{-5040, 720, -240, 144,
                                                                 -144,  240, -720, 5040};
  const double from_first = place - std::floor(place) + rings_before;
  Eigen::Matrix<double, OffsetBand::ring_taps, 1> weights = divisors.cwiseInverse();
  double before = 1;
  double after = 1;
  for (Index tap = 0; tap < OffsetBand::ring_taps; ++tap) {
    const Index mirror = OffsetBand::ring_taps - 1 - tap;
    weights[tap] *= before;
    weights[mirror] *= after;
    before *= from_first - static_cast<double>(tap);
    after *= from_first - static_cast<double>(mirror);
  }
  return weights;
}

}  // namespace anisovsp::layered
