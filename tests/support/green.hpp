#pragma once

#include <vector>

#include "anisovsp/elastic/stiffness.hpp"
#include "anisovsp/signal/wavelet.hpp"
#include "anisovsp/survey/gathers.hpp"

namespace anisovsp::testing {

/// Exact seismograms of a point force in a homogeneous rock of any anisotropy, near field included.
/// The force in N is the wavelet. They are good to about 0.1% at any distance but zero.
class Green {
 public:
  Green(const elastic::Stiffness& rock, double density, signal::Wavelet wavelet);

  /// Particle velocity in m/s, `offset` metres from the force: one symmetric matrix of component
  /// by force for each sample.
  std::vector<elastic::Matrix3> velocity(const survey::Point& offset, double start, double interval,
                                         core::Index samples) const;

  /// Every trace of a survey.
  survey::Traces gathers(const survey::GatherLayout& layout) const;

 private:
  std::vector<elastic::Matrix3> plane_wave_spikes(const survey::Point& offset, double step) const;
  elastic::Matrix3 static_response(const survey::Point& offset) const;

  elastic::Stiffness rock_;  // in m^2/s^2
  double density_;
  signal::Wavelet wavelet_;
  double largest_slowness_ = 0;  // s/m
  double slowness_spread_ = 0;   // the most that one wave's slowness varies with direction
};

}  // namespace anisovsp::testing
