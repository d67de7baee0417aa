#include "anisovsp/signal/fourier.hpp"

#include <algorithm>
#include <unsupported/Eigen/FFT>

// Fourier transforms of real traces, and the analytic signal u + i H(u), where H is Hilbert's
// transform (Taner, Koehler and Sheriff, 1979). Its spectrum is twice that of u at positive
// frequencies, and zero at negative ones.
namespace anisovsp::signal {
namespace {

// It keeps a plan for each length that it has met.
Eigen::FFT<double>& transformer() {
  thread_local Eigen::FFT<double> kept({}, Eigen::FFT<double>::HalfSpectrum);
  return kept;
}

}  // namespace

core::Index fast_length(core::Index at_least) {
  for (core::Index quarter = std::max<core::Index>((at_least + 3) / 4, 1);; ++quarter) {
    core::Index rest = quarter;
    for (const int factor : {2, 3, 5}) {
      while (rest % factor == 0) {
        rest /= factor;
      }
    }
    if (rest == 1) {
      return 4 * quarter;
    }
  }
}

Spectrum spectrum_of(std::span<const float> trace, core::Index length) {
  std::vector<double> padded(trace.begin(), trace.end());
  padded.resize(length);
  Spectrum spectrum(length / 2 + 1);
  transformer().fwd(spectrum.data(), padded.data(), length);
  return spectrum;
}

void restore(const Spectrum& spectrum, std::span<float> trace) {
  std::vector<double> padded(2 * (spectrum.size() - 1));
  transformer().inv(padded.data(), spectrum.data(), std::ssize(padded));
  std::ranges::transform(std::span(padded).first(trace.size()), trace.begin(),
                         [](double value) { return static_cast<float>(value); });
}

std::vector<Complex> analytic_signal(const Spectrum& spectrum, core::Index count) {
  const core::Index nyquist = std::ssize(spectrum) - 1;
  const double scale = static_cast<double>(count) / static_cast<double>(nyquist);
  std::vector<Complex> one_sided(count);
  for (core::Index bin = 0; bin < std::min(count, nyquist + 1); ++bin) {
    one_sided[bin] = (bin == 0 || bin == nyquist ? scale / 2 : scale) * spectrum[bin];
  }
  std::vector<Complex> series(count);
  transformer().inv(series.data(), one_sided.data(), count);
  return series;
}

}  // namespace anisovsp::signal
