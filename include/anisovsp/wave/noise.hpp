#pragma once

#include <cstdint>

#include "anisovsp/signal/wavelet.hpp"
#include "anisovsp/survey/gathers.hpp"

namespace anisovsp::wave {

struct Noise {
  /// The rms of all of a shot's recorded traces, over that of the noise in each of them.
  double ratio = 0;
  std::uint64_t seed = 0;
  /// Otherwise it has the wavelet's spectrum, so that no filter can remove it.
  bool is_white = false;
};

/// Adds Gaussian noise to the traces of one whole shot. It depends only on the seed and on the
/// trace's place in the survey.
void add_noise(const Noise& noise, const signal::Wavelet& wavelet, double interval,
               survey::Traces& shot);

}  // namespace anisovsp::wave
