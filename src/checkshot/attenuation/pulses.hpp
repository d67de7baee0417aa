#pragma once

#include <complex>
#include <map>

#include "checkshot/times/arrivals.hpp"

namespace anisovsp::checkshot {

/// The spectrum of one direct wave, with time counted from its pick.
struct Pulse {
  Eigen::ArrayXcd spectrum;
  Eigen::ArrayXd noise;  ///< power, in a window as long
};

/// The pulses of one wave.
class Pulses {
 public:
  /// Collective. Arrivals whose pulse the record cuts off are removed.
  Pulses(Arrivals& arrivals, const Data& data, std::optional<double> reference_frequency,
         const parallel::Communicator& ranks, const core::Reporter& reporter);

  double dominant_frequency() const { return dominant_; }
  double reference_frequency() const { return frequencies_[0]; }
  /// The reference frequency, and then even steps through the band that gives Q.
  const Eigen::ArrayXd& frequencies() const { return frequencies_; }
  /// How many of those steps make one independent value.
  static double steps_per_value();
  const Pulse& of(const Arrival& arrival) const;

  /// Whether the pulses are strong enough at the reference frequency to be timed there.
  bool reach_reference_frequency() const;
  /// Moves each time to the same phase at the reference frequency, and gives it the error of that
  /// phase. The shallow times stay where they are, on the whole. Arrivals lost in noise are
  /// removed.
  void time_by_phase(Arrivals& arrivals) const;

 private:
  double dominant_;
  Eigen::ArrayXd frequencies_;
  std::map<std::pair<Index, Index>, Pulse> pulses_;  // by shot and receiver
};

}  // namespace anisovsp::checkshot
