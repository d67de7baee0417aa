#include "rocks.hpp"

#include "anisovsp/core/units.hpp"

namespace anisovsp::layered {

Rocks::Rocks(const Earth& earth, Complex omega, double reference_frequency)
    : earth_(earth), turned_(earth.strata().size()), splitters_(earth.strata().size()) {
  for (const Stratum& stratum : earth.strata()) {
    rocks_.emplace_back(stratum.rock, omega, reference_frequency);
    vti_.emplace_back(rocks_.back());
  }
}

void Rocks::set_azimuths(Index count) {
  if (count == azimuths_) {
    return;
  }
  for (std::size_t stratum = 0; stratum < turned_.size(); ++stratum) {
    turned_[stratum].clear();
    std::vector<SexticSplitter>& splitters = splitters_[stratum];
    if (!splitters.empty()) {
      std::vector<SexticSplitter> nearest(count);
      for (Index azimuth = 0; azimuth < count; ++azimuth) {
        nearest[azimuth] = splitters[azimuth * azimuths_ / count];
      }
      splitters = std::move(nearest);
    }
  }
  azimuths_ = count;
}

const TurnedRock& Rocks::turned(Index stratum, Index azimuth) {
  const Index own = earth_.strata()[stratum].is_vti ? 0 : azimuth;
  std::vector<TurnedRock>& made = turned_[stratum];
  while (std::ssize(made) <= own) {
    const double share = static_cast<double>(made.size()) / static_cast<double>(azimuths_);
    made.emplace_back(rocks_[stratum], 2 * core::pi * share);
  }
  return made[own];
}

GeneralWaves Rocks::general_waves(Index stratum, Index azimuth, double wavenumber) {
  splitters_[stratum].resize(azimuths_);
  return {turned(stratum, azimuth), wavenumber, splitters_[stratum][azimuth]};
}

}  // namespace anisovsp::layered
