#pragma once

#include "checkshot/times/speeds.hpp"
#include "pulses.hpp"

/// Q against depth by spectral ratios (Hauge, 1981). The amplitude spectrum of each pulse is fitted
/// as
///
///     ln A(f) = gain + ln S(f) - pi f t*,    t* = sum over cells of (ray's time) / Q
///
/// with one source spectrum S. The free gain takes up spreading, transmission and coupling.
namespace anisovsp::checkshot {

class Attenuation {
 public:
  Attenuation(const SpeedProfile& speeds, const Pulses& pulses, const Data& data);

  /// The mean over vertical time. It is not known where the pulses say next to nothing of it.
  Estimate inverse_q(const Interval& interval) const;

 private:
  Cells cells_;
  Vector slowness_;
  Interval measured_{0, 0};
  Posterior posterior_;
};

/// Not known unless 1 / Q is clearly above zero.
Estimate quality_factor(const Estimate& inverse_q);

}  // namespace anisovsp::checkshot
