#pragma once

#include <vector>

#include "mixture.hpp"

namespace anisovsp::process {

/// A stretch of a waveform that is centred on a place, on the record's own steps.
using Snippet = Eigen::ArrayXcd;

/// One record within three periods of a place, along the strongest motion there. Components that
/// are far noisier than the rest count for less.
class Waveform {
 public:
  /// The noise is that of a `Detection`.
  Waveform(const Record& record, const Vector3& noise, double place);

  const Pattern& pattern() const { return pattern_; }
  /// Its mean energy.
  double noise() const { return noise_; }
  /// With `reach` samples on either side.
  Snippet around(double place, Index reach) const;
  /// Zero beyond the three periods.
  Complex operator[](Index sample) const {
    return range_.contains(sample) ? values_[sample - range_.begin] : 0;
  }

 private:
  Range range_;
  double turn_;  // radians for each sample, at the dominant frequency
  std::vector<Complex> values_;
  Pattern pattern_;
  double noise_ = 0;
};

}  // namespace anisovsp::process
