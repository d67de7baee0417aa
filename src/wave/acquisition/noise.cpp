#include "anisovsp/wave/noise.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "anisovsp/core/random.hpp"

namespace anisovsp::wave {
namespace {

using core::Index;

double sum_of_squares(std::span<const float> values) {
  return std::accumulate(values.begin(), values.end(), 0.0,
                         [](double sum, double value) { return sum + value * value; });
}

// Scaled so that it leaves the variance of white noise as it is.
std::vector<float> colouring_filter(const signal::Wavelet& wavelet, double interval) {
  const auto half = static_cast<Index>(wavelet.half_length() / interval);
  std::vector<float> filter;
  for (Index tap = -half; tap <= half; ++tap) {
    filter.push_back(
        static_cast<float>(wavelet(wavelet.delay + interval * (static_cast<double>(tap) + 0.25))));
  }
  const auto norm = static_cast<float>(std::sqrt(sum_of_squares(filter)));
  if (norm == 0) {
    return {1};
  }
  std::ranges::transform(filter, filter.begin(), [&](float tap) { return tap / norm; });
  return filter;
}

}  // namespace

void add_noise(const Noise& noise, const signal::Wavelet& wavelet, double interval,
               survey::Traces& shot) {
  const Index samples = shot.samples();
  const auto recorded = static_cast<double>(std::ranges::count(shot.mask(), 0) * samples);
  const auto size =
      static_cast<float>(std::sqrt(sum_of_squares(shot.values()) / recorded) / noise.ratio);
  const std::vector<float> filter =
      noise.is_white ? std::vector{1.0F} : colouring_filter(wavelet, interval);
  std::vector<float> white(samples + filter.size() - 1);
  for (Index trace = 0; trace < shot.selection().count(); ++trace) {
    if (shot.mask()[trace] != 0) {
      continue;
    }
    core::Random random{noise.seed, static_cast<std::uint64_t>(shot.selection().shots.begin),
                        static_cast<std::uint64_t>(trace)};
    std::ranges::generate(white, [&] { return static_cast<float>(random.normal()); });
    for (Index sample = 0; sample < samples; ++sample) {
      shot.values()[trace * samples + sample] +=
          size * std::transform_reduce(filter.begin(), filter.end(), white.begin() + sample, 0.0F);
    }
  }
}

}  // namespace anisovsp::wave
