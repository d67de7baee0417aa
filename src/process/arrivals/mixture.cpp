#include "mixture.hpp"

#include <Eigen/LU>
#include <cmath>

#include "algebra/decompositions.hpp"

namespace anisovsp::process {

double Pulse::time_of_phase(double reference) const {
  return time - std::remainder(phase - reference, pi) / (2 * pi * frequency);
}

Pulse pulse_near(const std::function<Complex(Index)>& waveform, const Record& record,
                 Index sample) {
  const auto energy = [&](Index place) { return std::norm(waveform(place)); };
  for (const Index step : {1, -1}) {
    while (Range{0, record.size()}.contains(sample + step) &&
           energy(sample + step) > energy(sample)) {
      sample += step;
    }
  }
  Pulse pulse{.time = record.time(as_real(sample)), .amplitude = std::sqrt(energy(sample))};
  if (sample == 0 || sample == record.size() - 1 || energy(sample - 1) * energy(sample + 1) == 0) {
    return pulse;
  }
  // The logarithm of a pulse is nearly a parabola, in both its envelope and its phase.
  const Complex after = std::log(waveform(sample + 1) / waveform(sample));
  const Complex before = std::log(waveform(sample - 1) / waveform(sample));
  const Complex slope = (after - before) / 2.0;
  const Complex bend = after + before;
  if (bend.real() >= 0) {
    return pulse;
  }
  const double shift = -slope.real() / bend.real();
  const Complex top = waveform(sample) * std::exp(slope * shift + bend * (shift * shift / 2));
  return {.time = record.time(as_real(sample) + shift),
          .phase = std::arg(top),
          .frequency = (slope + bend * shift).imag() / (2 * pi * record.interval),
          .amplitude = std::abs(top),
          .width = record.interval / std::sqrt(-bend.real())};
}

Mixture::Mixture(const Record& record, std::vector<Pattern> patterns)
    : record_(&record),
      patterns_(std::move(patterns)),
      shapes_(patterns_.size()),
      duals_(patterns_.size(), Matrix3::Zero()) {
  const Index count = std::ssize(patterns_);
  Matrix3 gram = Matrix3::Identity();
  for (Index wave = 0; wave < count; ++wave) {
    shapes_[wave] = patterns_[wave].motion * patterns_[wave].source.transpose();
    for (Index other = 0; other < wave; ++other) {
      gram(wave, other) = gram(other, wave) = shapes_[wave].cwiseProduct(shapes_[other]).sum();
    }
  }
  const Matrix3 inverse = (gram + 1e-9 * Matrix3::Identity()).inverse();
  for (Index wave = 0; wave < count; ++wave) {
    for (Index other = 0; other < count; ++other) {
      duals_[wave] += inverse(wave, other) * shapes_[other];
    }
  }
}

Complex Mixture::waveform(Index wave, Index sample) const {
  const Motion& motion = record_->samples[sample];
  return {duals_[wave].cwiseProduct(motion.real).sum(),
          duals_[wave].cwiseProduct(motion.imaginary).sum()};
}

Motion Mixture::residual(Index sample) const {
  Motion rest = record_->samples[sample];
  for (Index wave = 0; wave < std::ssize(shapes_); ++wave) {
    const Complex value = waveform(wave, sample);
    rest.real -= value.real() * shapes_[wave];
    rest.imaginary -= value.imag() * shapes_[wave];
  }
  return rest;
}

Pulse Mixture::pulse(Index wave, Index near_sample) const {
  return pulse_near([&](Index sample) { return waveform(wave, sample); }, *record_, near_sample);
}

Pattern Mixture::improved(Index wave, const Window& window) const {
  Matrix3 shape = Matrix3::Zero();
  for (Index sample = window.begin(); sample < window.end(); ++sample) {
    const Complex value = waveform(wave, sample);
    const Motion rest = residual(sample);
    shape += window[sample] * (std::norm(value) * shapes_[wave] + value.real() * rest.real +
                               value.imag() * rest.imaginary);
  }
  const Pattern& old = patterns_[wave];
  if (shape.squaredNorm() == 0) {
    return old;
  }
  const Vector3 motion = (shape * old.source).normalized();
  return {motion, (shape.transpose() * motion).normalized()};
}

Matrix3 motion_covariance(const Record& record, const Window& window) {
  Matrix3 sum = Matrix3::Zero();
  for (Index sample = window.begin(); sample < window.end(); ++sample) {
    const auto& [real, imaginary] = record.samples[sample];
    sum += window[sample] * (real * real.transpose() + imaginary * imaginary.transpose());
  }
  return sum;
}

Pattern strongest_pattern(const Record& record, const Window& window, const Matrix3& projector) {
  const Vector3 motion =
      algebra::principal_axes_3x3(projector * motion_covariance(record, window) * projector).col(0);
  Matrix3 sum = Matrix3::Zero();
  for (Index sample = window.begin(); sample < window.end(); ++sample) {
    const Vector3 real = record.samples[sample].real.transpose() * motion;
    const Vector3 imaginary = record.samples[sample].imaginary.transpose() * motion;
    sum += window[sample] * (real * real.transpose() + imaginary * imaginary.transpose());
  }
  return {motion, algebra::principal_axes_3x3(sum).col(0)};
}

}  // namespace anisovsp::process
