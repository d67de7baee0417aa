#pragma once

#include <span>
#include <vector>

#include "anisovsp/core/range.hpp"

namespace anisovsp::signal {

/// Reads a trace between its samples with a windowed sinc, at the places first + k stride. It is
/// good to 0.1% up to 80% of the lower of the two Nyquist frequencies. With a stride over 1, what
/// would alias into that band is removed. Beyond its ends, a trace is zero.
class Resampler {
 public:
  Resampler(double first, double stride, core::Index count);

  /// `output` has `count` samples.
  void operator()(std::span<const float> input, std::span<float> output) const;

 private:
  double first_;
  double stride_;
  core::Index reach_;           // samples on each side
  core::Index distinct_;        // rows of weights: one if every place has the same fraction
  std::vector<float> weights_;  // 2 reach in each row
};

}  // namespace anisovsp::signal
