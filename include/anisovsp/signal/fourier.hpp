#pragma once

#include <complex>
#include <span>
#include <vector>

#include "anisovsp/core/range.hpp"

namespace anisovsp::signal {

using Complex = std::complex<double>;
/// The frequencies from 0 to Nyquist's of a real series. A delay multiplies it by exp(-i w t).
using Spectrum = std::vector<Complex>;

/// The next length, a multiple of 4, that transforms quickly.
core::Index fast_length(core::Index at_least);

/// The spectrum of a trace that is padded with zeros to an even `length`.
Spectrum spectrum_of(std::span<const float> trace, core::Index length);

/// The inverse of `spectrum_of`, cut to the length of `trace`.
void restore(const Spectrum& spectrum, std::span<float> trace);

/// The series plus i times its Hilbert transform, at `count` even steps over the padded length.
/// Frequencies that so few steps cannot hold are left out.
std::vector<Complex> analytic_signal(const Spectrum& spectrum, core::Index count);

}  // namespace anisovsp::signal
