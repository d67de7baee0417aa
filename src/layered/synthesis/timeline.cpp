#include "timeline.hpp"

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"
#include "anisovsp/signal/fourier.hpp"
#include "survey/coupling.hpp"

namespace anisovsp::layered {
namespace {

// Undamping magnifies any error most at the end of the record, which limits the damping there. The
// period is then long enough that waves which wrap round are weakened by exp(-6.5), or to 0.15%,
// beyond their gain.
constexpr double damping_over_record = 4.6;
constexpr double least_damping_over_period = 6.5;

// The spectrum fades over this share of the band, as an error function, whose ringing is brief.
constexpr double fading_share = 0.25;

double fade_at(double share_of_band) {
  constexpr double widths = 5.6;
  return std::erfc(widths * (share_of_band - 1 + fading_share / 2) / fading_share) / 2;
}

double start_of_pulse(const signal::Wavelet& wavelet) {
  return wavelet.delay - wavelet.half_length();
}

}  // namespace

Timeline::Timeline(const survey::Acquisition& survey, const survey::GatherLayout& layout,
                   double late_gain)
    : wavelet_(survey.wavelet),
      derivatives_(1 + survey::time_derivatives(survey.measurand)),
      interval_(layout.interval),
      lead_(std::lround(std::ceil(std::max(0.0, -start_of_pulse(wavelet_)) / interval_))) {
  constexpr double most_samples = 1e8;
  const double damping_over_period = least_damping_over_period + std::log(std::max(1.0, late_gain));
  const double period_over_record = damping_over_period / damping_over_record;
  const double end = std::max(survey.duration, wavelet_.delay + wavelet_.half_length());
  const double samples = period_over_record * (static_cast<double>(lead_) + end / interval_ + 1);
  if (samples * std::max(1.0, interval_ * wavelet_.band_limit()) > most_samples) {
    throw core::InputError(
        "time.duration: the record and the wavelet span {:g} s, which is too long",
        samples * interval_ / period_over_record);
  }
  length_ = signal::fast_length(std::lround(std::ceil(samples)));
  const double period = static_cast<double>(length_) * interval_;
  damping_ = damping_over_period / period;
  frequencies_ = std::lround(std::ceil(wavelet_.band_limit() * period));
  for (Index sample = 0; sample < layout.samples; ++sample) {
    growth_.push_back(
        static_cast<float>(std::exp(damping_ * static_cast<double>(sample) * interval_)));
  }
}

Complex Timeline::omega(Index frequency) const {
  const double period = static_cast<double>(length_) * interval_;
  return {2 * core::pi * static_cast<double>(frequency) / period, -damping_};
}

std::vector<Complex> Timeline::source_spectrum() const {
  const double step = 0.25 / wavelet_.band_limit();
  const double start = start_of_pulse(wavelet_);
  std::vector<double> pulse(std::lround(2 * wavelet_.half_length() / step) + 1);
  for (std::size_t sample = 0; sample < pulse.size(); ++sample) {
    pulse[sample] = wavelet_(start + step * static_cast<double>(sample));
  }
  std::vector<Complex> spectrum(frequencies_);
  for (Index frequency = 0; frequency < frequencies_; ++frequency) {
    const Complex rate = imaginary_unit * omega(frequency);
    const Complex turn = std::exp(-rate * step);
    Complex phase = std::exp(-rate * start);
    for (const double value : pulse) {
      spectrum[frequency] += value * phase;
      phase *= turn;
    }
    const double fade = fade_at(rate.imag() / (2 * core::pi * wavelet_.band_limit()));
    spectrum[frequency] *= fade * step / interval_ * std::pow(rate, derivatives_);
  }
  return spectrum;
}

// Frequencies above Nyquist's fold back, so that the samples are true ones even if they alias.
void Timeline::to_samples(std::span<const Complex> spectrum, std::span<float> trace) const {
  const Index nyquist = length_ / 2;
  signal::Spectrum folded(nyquist + 1);
  for (Index frequency = 0; frequency < frequencies_; ++frequency) {
    const Index bin = frequency % length_;
    if (bin <= nyquist) {
      folded[bin] += spectrum[frequency];
    }
    if (frequency > 0 && (bin == 0 || bin >= nyquist)) {
      folded[(length_ - bin) % length_] += std::conj(spectrum[frequency]);
    }
  }
  signal::restore(folded, trace);
  for (std::size_t sample = 0; sample < trace.size(); ++sample) {
    trace[sample] *= growth_[sample];
  }
}

double record_length(const survey::Acquisition& survey) {
  return std::max(survey.duration - start_of_pulse(survey.wavelet), survey.wavelet.half_length());
}

}  // namespace anisovsp::layered
