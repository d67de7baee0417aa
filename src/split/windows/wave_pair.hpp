#pragma once

#include "beam.hpp"

/// The least-squares fit of two plane S waves with the perpendicular polarizations e1 and e2 and
/// the slownesses q1 and q2. With E the energy of a beam, it maximises
///
///     e1' E(q1) e1 + e2' E(q2) e2.
///
/// Its errors come from the jackknife (Efron and Tibshirani, 1993).
namespace anisovsp::split {

/// Two plane waves with perpendicular polarizations.
struct WavePair {
  std::array<double, 2> slowness;  ///< s/m
  double angle;                    ///< of the first one's polarization, in radians

  /// Picks one wave's polarization out of a beam's energy.
  Eigen::Matrix2d weight(int wave) const;
};

/// The pair whose two slant stacks hold the most energy, which is the least-squares fit. The first
/// is the faster, by at most `most_splitting` percent.
WavePair best_pair(const Spectra& spectra, const SlownessScan& scan, double most_splitting);

/// The jackknife's errors of a fit.
class PairErrors {
 public:
  PairErrors(const Spectra& spectra, const WavePair& pair);

  /// The value of something that follows from the pair, with the larger of its two errors.
  Measured of(const std::function<double(const WavePair&)>& quantity) const;

 private:
  WavePair pair_;
  std::array<std::vector<WavePair>, 2> refits_;
};

/// The speed of one wave at a peak of the energy that `weight` picks out.
Measured speed_at_peak(const Spectra& spectra, const Eigen::Matrix2d& weight, double slowness);

}  // namespace anisovsp::split
