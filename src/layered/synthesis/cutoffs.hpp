#pragma once

#include "layered/stack/rocks.hpp"
#include "layered/stack/stations.hpp"

namespace anisovsp::layered {

/// The wavenumbers, which lie midway between multiples of `step`, and how far they are followed.
struct Sampling {
  double step = 0;
  /// What is left out has decayed by exp(-exponent).
  double exponent = 0;
  /// The field nearer than this to a source is smoothed, since it grows without bound.
  double least_distance = 0;

  double wavenumber(Index index) const { return (static_cast<double>(index) + 0.5) * step; }
};

/// Where the sums over wavenumber end, at one frequency.
///
/// Between two depths, the waves of a large wavenumber decay, and the sum simply stops. At one
/// depth they do not, but beyond the last surface wave their response is smooth. It is faded out
/// there, which only blurs the source over a width that is small beside the offset.
class Cutoffs {
 public:
  Cutoffs(const Earth& earth, const Stations& stations, const Sampling& sampling,
          const Rocks& rocks, double omega);

  /// No wave that travels along the layers has a larger wavenumber.
  double last_pole() const { return last_pole_; }
  /// Where the waves between a pair's levels have decayed.
  double decayed(Index pair) const { return decayed_[pair]; }
  /// For offsets of `nearest` and more.
  double faded(double nearest) const;
  double fade(double wavenumber, double nearest) const;
  /// The count of wavenumbers up to the first of those two ends.
  Index count(Index pair, double nearest) const;

  /// Those planes, and the ones beyond them whose echo has not decayed.
  core::Range planes_in_reach(core::Range planes, double wavenumber) const;

 private:
  double decay_in_slab(Index plane, double wavenumber) const;

  const Earth& earth_;
  Sampling sampling_;
  /// Of each stratum, beyond which all its waves are evanescent.
  std::vector<double> last_body_wave_;
  double last_pole_ = 0;
  std::vector<double> decayed_;
};

}  // namespace anisovsp::layered
