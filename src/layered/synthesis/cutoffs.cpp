#include "cutoffs.hpp"

#include <algorithm>

namespace anisovsp::layered {
namespace {

// Rayleigh and Scholte waves travel at 0.8 to 0.96 of the S speed.
constexpr double slowest_surface_wave = 0.75;

}  // namespace

Cutoffs::Cutoffs(const Earth& earth, const Stations& stations, const Sampling& sampling,
                 const Rocks& rocks, double omega)
    : earth_(earth), sampling_(sampling) {
  for (Index stratum = 0; stratum < std::ssize(earth.strata()); ++stratum) {
    last_body_wave_.push_back(omega * rocks.at_frequency(stratum).slowing() /
                              earth.strata()[stratum].slowest);
  }
  last_pole_ = std::ranges::max(last_body_wave_) / slowest_surface_wave;

  constexpr double growth = 1.03;
  const double largest = faded(sampling.least_distance);
  decayed_.assign(stations.pairs.size(), largest);
  std::vector<double> from_top(earth.planes());
  Index left = std::ssize(decayed_);
  double wavenumber = std::max(sampling.step, std::ranges::min(last_body_wave_));
  while (left > 0 && wavenumber < largest) {
    for (Index plane = 1; plane < earth.planes(); ++plane) {
      from_top[plane] = from_top[plane - 1] + decay_in_slab(plane - 1, wavenumber);
    }
    for (std::size_t pair = 0; pair < decayed_.size(); ++pair) {
      const LevelPair& levels = stations.pairs[pair];
      const double decay = from_top[stations.sources[levels.source].plane] -
                           from_top[stations.receivers[levels.receiver].plane];
      if (decayed_[pair] > wavenumber && std::abs(decay) > sampling.exponent) {
        decayed_[pair] = wavenumber;
        --left;
      }
    }
    wavenumber *= growth;
  }
}

// An error function of width w blurs by exp(-(w r / 2)^2), and takes 2 sqrt(exponent) widths.
double Cutoffs::faded(double nearest) const {
  return nearest > 0 ? last_pole_ + 4 * sampling_.exponent / nearest : HUGE_VAL;
}

double Cutoffs::fade(double wavenumber, double nearest) const {
  if (wavenumber < last_pole_ || nearest <= 0) {
    return 1;
  }
  const double half = std::sqrt(sampling_.exponent);
  return std::erfc((wavenumber - last_pole_) * nearest / (2 * half) - half) / 2;
}

Index Cutoffs::count(Index pair, double nearest) const {
  constexpr Index fewest = 4;  // for the correction at zero
  const double end = std::min(decayed_[pair], faded(nearest));
  return std::max<Index>(fewest, std::lround(std::ceil(end / sampling_.step)));
}

core::Range Cutoffs::planes_in_reach(core::Range planes, double wavenumber) const {
  const double one_way = sampling_.exponent / 2 + 1;
  for (double decay = 0; planes.begin > 0; --planes.begin) {
    decay += decay_in_slab(planes.begin - 1, wavenumber);
    if (decay > one_way) {
      break;
    }
  }
  for (double decay = 0; planes.end < earth_.planes(); ++planes.end) {
    decay += decay_in_slab(planes.end - 1, wavenumber);
    if (decay > one_way) {
      break;
    }
  }
  return planes;
}

double Cutoffs::decay_in_slab(Index plane, double wavenumber) const {
  const Index stratum = earth_.stratum_below(plane);
  const double limit = last_body_wave_[stratum];
  if (wavenumber <= limit) {
    return 0;
  }
  return earth_.strata()[stratum].least_decay * earth_.thickness_below(plane) *
         std::sqrt(wavenumber * wavenumber - limit * limit);
}

}  // namespace anisovsp::layered
