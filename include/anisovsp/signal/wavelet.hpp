#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

namespace anisovsp::signal {

/// A pulse against time. With s = pi frequency (t - delay), Ricker's is (1 - 2 s^2) exp(-s^2).
/// The Gaussian is exp(-2 s^2): as a force, its far-field particle velocity peaks at `frequency`,
/// as does the spectrum of its derivative. The peak of each is 1.
struct Wavelet {
  enum class Shape : std::uint8_t { ricker, gaussian, gaussian_derivative, sampled };

  /// Of a pulse that has no formula. The middle of the list lies at the delay.
  struct Samples {
    std::vector<double> values;
    double interval;
    double highest_frequency;
  };

  Shape shape = Shape::ricker;
  double frequency = 0;  ///< Hz
  double delay = 0;      ///< s
  std::shared_ptr<const Samples> samples{};

  double operator()(double time) const;
  /// Where the spectrum has fallen to about 3% of its peak; this sets the shortest wavelength.
  double highest_frequency() const;
  /// Above this the spectrum is negligible: for a formula, below about 1e-5 of its peak.
  double band_limit() const;
  /// Further than this from the delay, the pulse is below about 1e-8.
  double half_length() const;
};

/// Values that are `interval` apart from the time `start` on, not all of them zero. Its frequency
/// is the mean of its power spectrum.
Wavelet sampled_wavelet(std::vector<double> values, double start, double interval);

/// The zero-phase pulse whose spectrum is a trapezium with these rising corners, in Hz. Like
/// Klauder's, it has a peak of 1 at time 0, and is tapered over the outer half of its `length`.
Wavelet ormsby_wavelet(const std::array<double, 4>& corners, double length);

/// The autocorrelation of a linear sweep from `low` to `high` Hz that lasts `sweep` seconds.
Wavelet klauder_wavelet(double low, double high, double sweep, double length);

}  // namespace anisovsp::signal
