#include "anisovsp/signal/wavelet.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <functional>

#include "anisovsp/core/range.hpp"
#include "anisovsp/core/units.hpp"
#include "sinc.hpp"

// Source wavelets (Ryan, 1994). Ricker's, with the peak frequency f, is
//
//     w(t) = (1 - 2 (pi f t)^2) exp(-(pi f t)^2).
//
// Ormsby's has a trapezoid as its spectrum, and Klauder's is the autocorrelation of a linear sweep.
namespace anisovsp::signal {
namespace {

using core::pi;

constexpr core::Index wavelet_sinc_reach = 12;

double middle_of_wavelet(const std::vector<double>& values) {
  return static_cast<double>(values.size() - 1) / 2;
}

// By a sinc under Blackman's window.
double wavelet_between_samples(const Wavelet::Samples& samples, double time) {
  const double place = time / samples.interval + middle_of_wavelet(samples.values);
  const auto before = static_cast<core::Index>(std::floor(place));
  const core::Index end = std::min(before + 1 + wavelet_sinc_reach, std::ssize(samples.values));
  double sum = 0;
  for (auto at = std::max<core::Index>(0, before + 1 - wavelet_sinc_reach); at < end; ++at) {
    const double gap = static_cast<double>(at) - place;
    const double angle = pi * gap / wavelet_sinc_reach;
    const double window = 0.42 + 0.5 * std::cos(angle) + 0.08 * std::cos(2 * angle);
    sum += samples.values[at] * sinc(gap) * window;
  }
  return sum;
}

// At even steps from 0 up to Nyquist's frequency.
std::vector<double> wavelet_powers(const std::vector<double>& values) {
  std::vector<double> powers(std::max<std::size_t>(1024, values.size()));
  for (std::size_t line = 0; line < powers.size(); ++line) {
    const auto turn =
        std::polar(1.0, pi * static_cast<double>(line) / static_cast<double>(powers.size()));
    std::complex<double> sum;
    for (const double value : values) {
      sum = sum * turn + value;
    }
    powers[line] = std::norm(sum);
  }
  return powers;
}

Wavelet tapered_wavelet(const std::function<double(double)>& pulse, double highest, double length) {
  const double interval = 0.125 / highest;
  const auto half = static_cast<core::Index>(std::ceil(length / 2 / interval));
  std::vector<double> values;
  for (core::Index sample = -half; sample <= half; ++sample) {
    const double time = interval * static_cast<double>(sample);
    const double outward = std::clamp(4 * std::abs(time) / length - 1, 0.0, 1.0);
    values.push_back(pulse(time) / pulse(0) * std::pow(std::cos(pi / 2 * outward), 2));
  }
  return sampled_wavelet(std::move(values), -interval * static_cast<double>(half), interval);
}

}  // namespace

double Wavelet::operator()(double time) const {
  const double s = pi * frequency * (time - delay);
  switch (shape) {
    case Shape::ricker:
      return (1 - 2 * s * s) * std::exp(-s * s);
    case Shape::gaussian:
      return std::exp(-2 * s * s);
    case Shape::gaussian_derivative:
      return -2 * s * std::exp(0.5 - 2 * s * s);
    default:
      return wavelet_between_samples(*samples, time - delay);
  }
}

double Wavelet::highest_frequency() const {
  if (shape == Shape::sampled) {
    return samples->highest_frequency;
  }
  return (shape == Shape::ricker ? 2.5 : 3.2) * frequency;
}

double Wavelet::band_limit() const {
  return (shape == Shape::ricker ? 1.6 : 5.3 / 3.2) * highest_frequency();
}

double Wavelet::half_length() const {
  if (shape == Shape::sampled) {
    return middle_of_wavelet(samples->values) * samples->interval + 2 / highest_frequency();
  }
  return (shape == Shape::ricker ? 1.5 : 1.0) / frequency;
}

Wavelet sampled_wavelet(std::vector<double> values, double start, double interval) {
  const auto size = [](double value) { return std::abs(value); };
  const double faint = 1e-8 * size(std::ranges::max(values, {}, size));
  const auto is_heard = [&](double value) { return size(value) > faint; };
  const auto silent_start = std::ranges::find_if(values, is_heard) - values.begin();
  values.erase(values.begin(), values.begin() + silent_start);
  while (!values.empty() && !is_heard(values.back())) {
    values.pop_back();
  }

  const std::vector<double> powers = wavelet_powers(values);
  const double step = 0.5 / interval / static_cast<double>(powers.size());
  const double least = 0.03 * 0.03 * std::ranges::max(powers);
  double total = 0;
  double moment = 0;
  double highest = 0;
  for (std::size_t line = 0; line < powers.size(); ++line) {
    const double frequency = step * static_cast<double>(line);
    total += powers[line];
    moment += powers[line] * frequency;
    highest = powers[line] > least ? frequency + step : highest;
  }
  const double middle = static_cast<double>(silent_start) + middle_of_wavelet(values);
  return {Wavelet::Shape::sampled, moment / total, start + interval * middle,
          std::make_shared<const Wavelet::Samples>(
              Wavelet::Samples{std::move(values), interval, highest})};
}

Wavelet ormsby_wavelet(const std::array<double, 4>& corners, double length) {
  // A spectrum that is flat up to `from`, and falls in a straight line to nothing at `to`.
  const auto low_pass = [](double from, double to, double time) {
    return (from + to) * sinc((from + to) * time) * sinc((to - from) * time);
  };
  return tapered_wavelet(
      [&](double time) {
        return low_pass(corners[2], corners[3], time) - low_pass(corners[0], corners[1], time);
      },
      corners[3], length);
}

Wavelet klauder_wavelet(double low, double high, double sweep, double length) {
  return tapered_wavelet(
      [&](double time) {
        const double overlap = std::max(0.0, 1 - std::abs(time) / sweep);
        return overlap * sinc((high - low) * overlap * time) * std::cos(pi * (low + high) * time);
      },
      high, length);
}

}  // namespace anisovsp::signal
