#include "waveform.hpp"

#include <cmath>

namespace anisovsp::process {

Waveform::Waveform(const Record& record, const Vector3& noise, double place)
    : range_(record.between(place - 3 * record.period, place + 3 * record.period)),
      turn_(2 * pi / record.period),
      values_(range_.size()) {
  constexpr double times_quietest = 4;  // in energy; noisier components are weighted down
  const double bearable = times_quietest * (noise.array() > 0).select(noise, HUGE_VAL).minCoeff();
  const Vector3 weights = (bearable / noise.array().max(bearable)).sqrt();
  pattern_ = strongest_pattern(record, Window(record, place), weights.asDiagonal());
  pattern_.motion = pattern_.motion.cwiseProduct(weights).normalized();
  noise_ = pattern_.motion.cwiseAbs2().dot(noise);
  for (Index sample = range_.begin; sample < range_.end; ++sample) {
    const auto& [real, imaginary] = record.samples[sample];
    values_[sample - range_.begin] = {pattern_.motion.dot(real * pattern_.source),
                                      pattern_.motion.dot(imaginary * pattern_.source)};
  }
}

// Between samples the envelope is a straight line, and the phase turns at the dominant rate.
Snippet Waveform::around(double place, Index reach) const {
  const Index whole = std::lround(std::floor(place));
  const double part = place - as_real(whole);
  const Complex left = std::polar(1 - part, turn_ * part);
  const Complex right = std::polar(part, turn_ * (part - 1));
  Snippet snippet(2 * reach + 1);
  for (Index step = -reach; step <= reach; ++step) {
    snippet[step + reach] = left * (*this)[whole + step] + right * (*this)[whole + step + 1];
  }
  return snippet;
}

}  // namespace anisovsp::process
