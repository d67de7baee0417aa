#pragma once

#include <span>
#include <vector>

#include "layered/waves/matrices.hpp"
#include "survey/acquisition.hpp"

namespace anisovsp::layered {

using core::Index;

/// The frequencies of a record, and the way back to its samples. They have an imaginary part, which
/// damps the waves with time (Phinney, 1965). That keeps late waves from wrapping round, and takes
/// the poles of surface waves off the path of integration. The samples are undamped afterwards.
class Timeline {
 public:
  /// Late waves may be `late_gain` times as strong as those of the record, and still not be heard.
  Timeline(const survey::Acquisition& survey, const survey::GatherLayout& layout, double late_gain);

  Index frequencies() const { return frequencies_; }
  /// Angular, and complex.
  Complex omega(Index frequency) const;
  double damping() const { return damping_; }

  /// For each frequency, what turns the displacement of a unit source into the recorded spectrum.
  std::vector<Complex> source_spectrum() const;
  void to_samples(std::span<const Complex> spectrum, std::span<float> trace) const;

 private:
  signal::Wavelet wavelet_;
  int derivatives_;
  double interval_;
  /// The samples before time 0 that hold the start of the wavelet.
  Index lead_;
  Index length_ = 0;
  double damping_ = 0;
  Index frequencies_ = 0;
  std::vector<float> growth_;
};

/// From the start of the wavelet to the end of the record.
double record_length(const survey::Acquisition& survey);

}  // namespace anisovsp::layered
