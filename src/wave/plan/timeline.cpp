#include "timeline.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numeric>

#include "anisovsp/core/units.hpp"

namespace anisovsp::wave {
namespace {

using core::pi;

// The pass band's edge is an error function, this many of its widths from end to end.
constexpr double edge_widths = 5.6;

// Leapfrog carries nothing above 2 / step, and near that it delays without limit.
double highest_useful_frequency(const signal::Wavelet& wavelet, double step) {
  return std::min(4 * pi * wavelet.band_limit(), 1.6 / step);
}

double leapfrog_frequency(double true_frequency, double step) {
  return 2 / step * std::asin(true_frequency * step / 2);
}

double true_frequency(double leapfrog_frequency, double step) {
  return 2 / step * std::sin(leapfrog_frequency * step / 2);
}

}  // namespace

void Resampler::add_output(Index first_input, std::vector<float> weights) {
  first_inputs_.push_back(first_input);
  weights_.push_back(std::move(weights));
}

void Resampler::apply(std::span<const float> input, std::span<float> output) const {
  for (std::size_t sample = 0; sample < output.size(); ++sample) {
    const std::vector<float>& weights = weights_[sample];
    output[sample] = std::transform_reduce(weights.begin(), weights.end(),
                                           input.begin() + first_inputs_[sample], 0.0F);
  }
}

Timeline::Timeline(const signal::Wavelet& wavelet, double step, double duration, int derivatives)
    : wavelet_(wavelet),
      step_(step),
      derivatives_(derivatives),
      stop_(highest_useful_frequency(wavelet, step)),
      pass_(std::min(1.4 * pi * wavelet.band_limit(), 0.6 * stop_)),
      steps_per_record_(
          static_cast<Index>(std::max(1.0, pi / (leapfrog_frequency(stop_, step) * step)))) {
  const double last = std::max(0.0, duration - wavelet.delay);
  steps_ = static_cast<Index>(std::ceil((wavelet.half_length() + last + smear(last)) / step));
}

// How far the filter rings, at its band edge and through the warp itself.
double Timeline::smear(double time) const {
  return 5.5 * edge_widths / (stop_ - pass_) + 3 * std::cbrt(std::abs(time) * step_ * step_ / 8);
}

Resampler Timeline::warp(const Sampling& input, const Sampling& output, Towards towards) const {
  const auto input_frequency = [&](double frequency) {
    return towards == Towards::truth ? leapfrog_frequency(frequency, step_)
                                     : true_frequency(frequency, step_);
  };
  // The highest frequencies are found at the output's time multiplied by this.
  const double delay_ratio = towards == Towards::truth
                                 ? std::sqrt(1 - std::pow(stop_ * step_ / 2, 2))
                                 : 1 / std::cos(stop_ * step_ / 2);
  const auto input_index = [&](double time) {
    const double sample = std::ceil((time - input.first) / input.interval);
    return static_cast<Index>(std::clamp(sample, 0.0, static_cast<double>(input.count)));
  };

  Resampler resampler;
  for (Index sample = 0; sample < output.count; ++sample) {
    const double time = output.time(sample);
    const double earliest = std::min(time, time * delay_ratio) - smear(time);
    const double latest = std::max(time, time * delay_ratio) + smear(time);
    const Index first = input_index(earliest);
    std::vector<float> weights(input_index(latest) - first);
    // The inverse Fourier integral, summed finely enough that its repeats lie outside the span.
    const double spacing = 2 * pi / (1.5 * (latest - earliest));
    for (Index term = 0; !weights.empty() && (static_cast<double>(term) + 0.5) * spacing < stop_;
         ++term) {
      const double frequency = (static_cast<double>(term) + 0.5) * spacing;
      const double gain =
          std::erfc(edge_widths * (frequency - (pass_ + stop_) / 2) / (stop_ - pass_)) / 2;
      const double moved = input_frequency(frequency);
      std::complex<double> wave = std::polar(gain * spacing * input.interval / pi,
                                             frequency * time - moved * input.time(first));
      const std::complex<double> turn = std::polar(1.0, -moved * input.interval);
      for (float& weight : weights) {
        weight += static_cast<float>(wave.real());
        wave *= turn;
      }
    }
    resampler.add_output(first, std::move(weights));
  }
  return resampler;
}

std::vector<float> Timeline::forces() const {
  const double half = wavelet_.half_length();
  const auto pulse_every = [&](double interval) {
    return Sampling{-half, interval, static_cast<Index>(2 * half / interval) + 1};
  };
  const Sampling given = pulse_every(record_interval());
  std::vector<float> wanted(given.count);
  for (Index sample = 0; sample < given.count; ++sample) {
    wanted[sample] = static_cast<float>(wavelet_(wavelet_.delay + given.time(sample)));
  }
  const Sampling stepped = pulse_every(step_);
  std::vector<float> warped(stepped.count);
  warp(given, stepped, Towards::leapfrog).apply(wanted, warped);
  // Under the warp, sums and differences are exact integrals and derivatives, half a step off.
  if (derivatives_ < 0) {
    warped.resize(steps_);
    double integral = 0;
    for (float& force : warped) {
      force = static_cast<float>(integral += step_ * force);
    }
  } else if (derivatives_ > 0) {
    warped.push_back(0);
    std::adjacent_difference(warped.begin(), warped.end(), warped.begin());
    for (float& force : warped) {
      force /= static_cast<float>(step_);
    }
  }
  return warped;
}

Resampler Timeline::to_samples(double interval, Index count) const {
  // A step's force acts at its start, and leaves the velocities half a step later.
  const Sampling recorded{(1 - derivatives_) * step_ / 2 - wavelet_.half_length(),
                          record_interval(), records()};
  return warp(recorded, {-wavelet_.delay, interval, count}, Towards::truth);
}

}  // namespace anisovsp::wave
