#pragma once

#include <span>

#include "wave/medium/relaxation.hpp"

namespace anisovsp::wave {

/// A hydrophone reads the dilatation times a real bulk modulus. Where it lies in a lossy rock, this
/// gives its records the dependence of that modulus on frequency.
class PressureFilter {
 public:
  /// The study and the plan must outlive it. Records are `interval` seconds apart.
  PressureFilter(const Study& study, const Plan& plan, double interval);

  /// Leaves those of any other receiver as they are.
  void apply(Index receiver, std::span<float> records) const;

 private:
  const Study& study_;
  const Plan& plan_;
  Relaxation relaxation_;
  double interval_;
};

}  // namespace anisovsp::wave
