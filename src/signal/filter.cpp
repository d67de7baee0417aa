#include "anisovsp/signal/filter.hpp"

#include <algorithm>

#include "anisovsp/signal/fourier.hpp"

// Ormsby's zero-phase band-pass, applied in the frequency domain. Its gain is a trapezoid that
// rises from 0 at the first corner to 1 at the second, and falls from the third to the fourth.
namespace anisovsp::signal {
namespace {

double ramp(double value, double zero_at, double one_at) {
  return value >= one_at ? 1 : std::max(value - zero_at, 0.0) / std::max(one_at - zero_at, 1e-300);
}

}  // namespace

Ormsby::Ormsby(const std::array<double, 4>& corners, double interval, core::Index samples) {
  // The filter rings for a few times the inverse of its steeper flank. The padding keeps that from
  // wrapping round to the other end of the trace.
  const double low_flank = corners[1] > 0 ? corners[1] - corners[0] : corners[3];
  const double flank = std::max(std::min(low_flank, corners[3] - corners[2]), 1e-9);
  const double padding = std::min(4 / (flank * interval), static_cast<double>(samples));
  const core::Index length = fast_length(samples + static_cast<core::Index>(padding));
  gains_.resize(length / 2 + 1);
  for (core::Index bin = 0; bin < std::ssize(gains_); ++bin) {
    const double frequency = static_cast<double>(bin) / (static_cast<double>(length) * interval);
    gains_[bin] =
        ramp(frequency, corners[0], corners[1]) * ramp(-frequency, -corners[3], -corners[2]);
  }
}

void Ormsby::operator()(std::span<float> trace) const {
  Spectrum spectrum = spectrum_of(trace, 2 * (std::ssize(gains_) - 1));
  for (std::size_t bin = 0; bin < gains_.size(); ++bin) {
    spectrum[bin] *= gains_[bin];
  }
  restore(spectrum, trace);
}

}  // namespace anisovsp::signal
