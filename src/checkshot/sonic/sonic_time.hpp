#pragma once

#include "checkshot/times/speeds.hpp"

namespace anisovsp::checkshot {

/// The integral of a sonic log over vertical depth. Its gaps take the seismic slowness.
class SonicTime {
 public:
  SonicTime(const SpeedProfile& speeds, const std::vector<double>& depths, const Vector& slowness);

  /// Whether the depth lies between the log's first value and its last.
  bool holds(double depth) const;
  /// From the log's first value.
  double at(double depth) const;
  const std::vector<Interval>& gaps() const { return gaps_; }

 private:
  std::vector<double> depths_;
  std::vector<double> times_;
  std::vector<Interval> gaps_;
};

}  // namespace anisovsp::checkshot
