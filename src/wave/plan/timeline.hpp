#pragma once

#include <span>
#include <vector>

#include "anisovsp/core/range.hpp"
#include "anisovsp/signal/wavelet.hpp"

namespace anisovsp::wave {

using core::Index;

/// Evenly spaced times, counted from the wavelet's peak.
struct Sampling {
  double first;
  double interval;
  Index count;

  double time(Index sample) const { return first + interval * static_cast<double>(sample); }
};

/// A filter that varies slowly with time: each output is a weighted sum of some inputs.
class Resampler {
 public:
  void add_output(Index first_input, std::vector<float> weights);
  void apply(std::span<const float> input, std::span<float> output) const;

 private:
  std::vector<Index> first_inputs_;
  std::vector<std::vector<float>> weights_;
};

/// When a run steps and records, and how the error of its time steps is taken out.
///
/// Leapfrog at the angular frequency w behaves exactly as the true medium does at
/// (2 / step) sin(w step / 2), whatever the medium. Moving the wavelet's frequencies one way and
/// the traces' the other removes the error at no cost per step (Koene et al., 2018).
class Timeline {
 public:
  /// The samples will be the records differentiated `derivatives` times: -1, 0 or 1.
  Timeline(const signal::Wavelet& wavelet, double step, double duration, int derivatives = 0);

  Index steps() const { return steps_; }
  /// The velocities are recorded after every step whose number is a multiple of this.
  Index steps_per_record() const { return steps_per_record_; }
  double record_interval() const { return step_ * static_cast<double>(steps_per_record_); }
  Index records() const { return (steps_ - 1) / steps_per_record_ + 1; }

  /// The force at each of the first steps, which start with the wavelet; after them it is zero.
  std::vector<float> forces() const;
  /// From the records to true samples that start at time 0.
  Resampler to_samples(double interval, Index count) const;

 private:
  enum class Towards : bool { leapfrog, truth };

  Resampler warp(const Sampling& input, const Sampling& output, Towards towards) const;
  double smear(double time) const;

  signal::Wavelet wavelet_;
  double step_;
  int derivatives_;
  double stop_;  // angular frequencies above this are dropped
  double pass_;  // and those below this kept whole
  Index steps_per_record_;
  Index steps_ = 0;
};

}  // namespace anisovsp::wave
