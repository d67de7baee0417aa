#include "anisovsp/signal/interpolation.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/core/units.hpp"
#include "sinc.hpp"

// Band-limited interpolation under Blackman's window w (Harris, 1978):
//
//     u(x) = sum_k u_k w((x - k) / s) sinc((x - k) / s) / s.
//
// Here s is the stride or 1, whichever is larger, so that a coarser output is not aliased.
namespace anisovsp::signal {
namespace {

constexpr double sinc_lobes = 14;

// Blackman's window.
double windowed_sinc(double x) {
  if (std::abs(x) >= sinc_lobes) {
    return 0;
  }
  const double cosine = std::cos(core::pi * x / sinc_lobes);
  const double window = 0.34 + 0.5 * cosine + 0.16 * cosine * cosine;
  return window * sinc(x);
}

}  // namespace

Resampler::Resampler(double first, double stride, core::Index count)
    : first_(first),
      stride_(stride),
      reach_(static_cast<core::Index>(std::ceil(sinc_lobes * std::max(stride, 1.0)))),
      distinct_(stride == std::round(stride) ? 1 : count),
      weights_(distinct_ * 2 * reach_) {
  const double width = std::max(stride, 1.0);
  for (core::Index row = 0; row < distinct_; ++row) {
    const double place = first + static_cast<double>(row) * stride;
    for (core::Index tap = 0; tap < 2 * reach_; ++tap) {
      const double away = static_cast<double>(tap + 1 - reach_) - (place - std::floor(place));
      weights_[row * 2 * reach_ + tap] = static_cast<float>(windowed_sinc(away / width) / width);
    }
  }
}

void Resampler::operator()(std::span<const float> input, std::span<float> output) const {
  for (core::Index index = 0; index < std::ssize(output); ++index) {
    // With one row, rounding must not carry a place across a sample.
    const double steps = static_cast<double>(index) * stride_;
    const double below = distinct_ == 1 ? std::floor(first_) + steps : std::floor(first_ + steps);
    const core::Index origin = static_cast<core::Index>(below) + 1 - reach_;
    const core::Index row = (index % distinct_) * 2 * reach_;
    const core::Index end = std::min(2 * reach_, std::ssize(input) - origin);
    float sum = 0;
    for (core::Index tap = std::max<core::Index>(0, -origin); tap < end; ++tap) {
      sum += weights_[row + tap] * input[origin + tap];
    }
    output[index] = sum;
  }
}

}  // namespace anisovsp::signal
