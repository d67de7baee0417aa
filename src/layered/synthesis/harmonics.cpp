#include "harmonics.hpp"

#include <bit>

namespace anisovsp::layered {
namespace {

constexpr Index fewest_azimuths = 8;
constexpr Index most_azimuths = 2048;

// So many harmonics at the end of a series must be negligible. One alone may vanish by symmetry.
constexpr Index spare_harmonics = 3;

// The least of 8, 12, 16, 24, 32 ... that holds the harmonic and those to spare.
Index azimuths_holding(Index harmonic) {
  const Index needed = std::clamp(2 * (harmonic + spare_harmonics), fewest_azimuths, most_azimuths);
  const auto power = static_cast<Index>(std::bit_ceil(static_cast<std::uint64_t>(needed)));
  return needed <= power / 4 * 3 ? power / 4 * 3 : power;
}

}  // namespace

AzimuthSampler::AzimuthSampler(const Earth& earth, const Stations& stations, Rocks& rocks,
                               double tolerance)
    : stations_(stations),
      rocks_(rocks),
      response_(earth, stations, rocks),
      is_vti_(earth.is_vti()),
      tolerance_(tolerance),
      azimuths_(fewest_azimuths),
      largest_energy_(stations.pairs.size()) {}

void AzimuthSampler::find(double wavenumber, const Reach& reach, Harmonics& harmonics) {
  response_.set_wavenumber(wavenumber, reach);
  harmonics.highest.resize(stations_.pairs.size());
  if (is_vti_) {
    response_.sample(harmonics.series);
    return;
  }
  Index highest = 0;
  do {
    azimuths_ = std::max(azimuths_, azimuths_holding(highest));
    rocks_.set_azimuths(azimuths_);
    response_.sample(harmonics.series);
    highest = 0;
    for (Index source = 0; source < std::ssize(reach.receivers); ++source) {
      const core::Range receivers = reach.receivers[source];
      for (Index receiver = receivers.begin; receiver < receivers.end; ++receiver) {
        const Index pair = stations_.pair_number(source, receiver);
        highest = std::max(highest, transform(pair, wavenumber, harmonics));
      }
    }
  } while (azimuths_holding(highest) > azimuths_);
  // With some room, so that the count does not swing.
  azimuths_ = std::min(azimuths_, azimuths_holding(highest + 2));
}

Index AzimuthSampler::transform(Index pair, double wavenumber, Harmonics& harmonics) {
  const LevelPair& levels = stations_.pairs[pair];
  series_.resize(azimuths_);
  energies_.setZero(azimuths_);
  for (Index entry = levels.first_entry; entry < levels.first_entry + levels.entries; ++entry) {
    samples_ = harmonics.series.row(entry).transpose() * (1 / static_cast<double>(azimuths_));
    fourier_.fwd(series_.data(), samples_.data(), azimuths_);
    harmonics.series.row(entry) = series_.transpose();
    energies_ += wavenumber * series_.array().abs2();
  }
  double& largest = largest_energy_[pair];
  largest = std::max(largest, energies_.sum());
  Index highest = azimuths_ / 2;
  while (highest > 0 &&
         energies_[highest] + energies_[azimuths_ - highest] <= tolerance_ * tolerance_ * largest) {
    --highest;
  }
  harmonics.highest[pair] = std::min(highest + 2, azimuths_ / 2 - 1);
  return highest;
}

}  // namespace anisovsp::layered
