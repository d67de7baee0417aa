#pragma once

#include <Eigen/Core>
#include <span>
#include <vector>

#include "process/types.hpp"

/// How loud a raw trace is, from place to place.
namespace anisovsp::process {

inline Eigen::Map<Eigen::ArrayXf> as_array(std::span<float> trace) {
  return {trace.data(), std::ssize(trace)};
}

inline Eigen::Map<const Eigen::ArrayXf> as_array(std::span<const float> trace) {
  return {trace.data(), std::ssize(trace)};
}

/// A trace cut into stretches, each long enough for a variance and short enough that a wave leaves
/// most of them quiet.
std::vector<Range> blocks_of(Index samples);

/// The variance of each block about its own mean.
std::vector<double> block_variances(std::span<const float> trace);

/// Half of the span of the values.
double half_range(std::span<const float> trace);

/// From one sample to the next, and not zero. For whole numbers it is one count, or a few.
float smallest_step(std::span<const float> trace);

struct Loudness {
  double peak = 0;   ///< the half range; 0 for a trace that is flat or not recorded
  double noise = 0;  ///< the rms of its start or of its quietest fifth, whichever is less
};

Loudness loudness_of(std::span<const float> trace);

}  // namespace anisovsp::process
