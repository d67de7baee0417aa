#pragma once

#include <cstdint>

namespace anisovsp::signal {

/// A pulse whose peak is 1. With s = pi frequency (t - delay), Ricker's is (1 - 2 s^2) exp(-s^2).
/// The Gaussian is exp(-2 s^2): as a force, its far-field particle velocity peaks at `frequency`.
struct Wavelet {
  enum class Shape : std::uint8_t { ricker, gaussian };

  Shape shape = Shape::ricker;
  double frequency = 0;  ///< Hz
  double delay = 0;      ///< s

  double operator()(double time) const;
  /// Where the spectrum has fallen to about 3% of its peak; this sets the shortest wavelength.
  double highest_frequency() const;
  /// Above this the spectrum is below about 1e-5 of its peak.
  double band_limit() const;
  /// Further than this from the delay, the pulse is below about 1e-8.
  double half_length() const;
};

}  // namespace anisovsp::signal
