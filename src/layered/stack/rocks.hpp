#pragma once

#include "earth.hpp"
#include "layered/waves/general_waves.hpp"
#include "layered/waves/vti_waves.hpp"

namespace anisovsp::layered {

/// An earth's rocks at one frequency, and at azimuths that are evenly spaced from north.
class Rocks {
 public:
  Rocks(const Earth& earth, Complex omega, double reference_frequency);

  void set_azimuths(Index count);
  Index azimuths() const { return azimuths_; }

  const RockAtFrequency& at_frequency(Index stratum) const { return rocks_[stratum]; }
  const TurnedRock& turned(Index stratum, Index azimuth);
  /// For a stratum that is VTI.
  VtiWaves vti_waves(Index stratum, double wavenumber) const { return {vti_[stratum], wavenumber}; }
  /// It is quickest if the wavenumbers of each azimuth come in even steps.
  GeneralWaves general_waves(Index stratum, Index azimuth, double wavenumber);

 private:
  const Earth& earth_;
  Index azimuths_ = 1;
  std::vector<RockAtFrequency> rocks_;
  std::vector<VtiRock> vti_;
  /// By stratum and azimuth, made when they are first needed.
  std::vector<std::vector<TurnedRock>> turned_;
  std::vector<std::vector<SexticSplitter>> splitters_;
};

}  // namespace anisovsp::layered
