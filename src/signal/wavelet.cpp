#include "anisovsp/signal/wavelet.hpp"

#include <cmath>

#include "anisovsp/core/units.hpp"

namespace anisovsp::signal {

double Wavelet::operator()(double time) const {
  const double s = core::pi * frequency * (time - delay);
  return shape == Shape::ricker ? (1 - 2 * s * s) * std::exp(-s * s) : std::exp(-2 * s * s);
}

double Wavelet::highest_frequency() const {
  return (shape == Shape::ricker ? 2.5 : 3.2) * frequency;
}

double Wavelet::band_limit() const {
  return (shape == Shape::ricker ? 4.0 : 5.3) * frequency;
}

double Wavelet::half_length() const {
  return (shape == Shape::ricker ? 1.5 : 1.0) / frequency;
}

}  // namespace anisovsp::signal
