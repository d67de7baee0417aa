#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "anisovsp/survey/gathers.hpp"

namespace anisovsp::split {

struct SplittingLayer {
  double top = 0;
  double fast_velocity = 1500;
  double slow_velocity = 1350;
  double fast_azimuth = 30;
};

/// The synthetic record of Pevzner, Gurevich and Urosevic (2011): downgoing plane S waves of random
/// time and amplitude, half of them fast and half slow in the first layer. Each deeper layer splits
/// them anew.
struct RandomEvents {
  std::vector<SplittingLayer> layers{SplittingLayer{}};
  core::Index count = 500;
  std::array<double, 4> corners{5, 10, 30, 70};  ///< Hz, of the Ormsby wavelet
  double noise = 0;                              ///< white; its rms over that of the signal
  std::uint64_t seed = 1;
};

/// The traces of a layout with one shot and one force. The vertical component is zero.
survey::Traces synthesize(const RandomEvents& events, const survey::GatherLayout& layout);

}  // namespace anisovsp::split
