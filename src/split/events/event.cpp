#include "event.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/signal/fourier.hpp"
#include "anisovsp/signal/interpolation.hpp"
#include "split/axes.hpp"

namespace anisovsp::split {

Event::Event(const Record& record, double from, double to) : record_(record) {
  const auto end = static_cast<double>(record.samples());
  first_ = std::clamp(std::round((from - record.start) / record.interval), 0.0, end);
  const double past = std::round((to - record.start) / record.interval) + 1;
  count_ = static_cast<Index>(std::clamp(past, first_, end) - first_);
}

Eigen::MatrixX2d Event::motion(double lag) const {
  const signal::Resampler resample(first_ + lag / record_.interval, 1, count_);
  std::vector<float> values(count_);
  Eigen::MatrixX2d both(count_, 2);
  for (const int component : {north, east}) {
    resample(record_.trace(component, 0), values);
    both.col(component) = Eigen::Map<Eigen::VectorXf>(values.data(), count_).cast<double>();
    both.col(component).array() -= both.col(component).mean();
  }
  return both;
}

Eigen::MatrixX2d Event::aligned(double angle, double delay) const {
  const Eigen::Matrix2d axes = axes_at(angle);
  Eigen::MatrixX2d waves(count_, 2);
  waves.col(0) = motion(-delay / 2).lazyProduct(axes.col(0));
  waves.col(1) = motion(delay / 2).lazyProduct(axes.col(1));
  return waves;
}

double Event::axial_energy() const {
  const Eigen::ArrayXd axial =
      record_.motion[down].col(0).segment(static_cast<Index>(first_), count_).cast<double>();
  return (axial - axial.mean()).square().sum();
}

double Event::centre_of(const Eigen::VectorXd& series) const {
  const Eigen::ArrayXd weights = series.array().square().square();
  const Eigen::ArrayXd places =
      Eigen::ArrayXd::LinSpaced(count_, first_, first_ + static_cast<double>(count_ - 1));
  return record_.time((weights * places).sum() / weights.sum());
}

double strongest_shear_time(std::span<const Record> records, double length) {
  const Record& first = records.front();
  Eigen::ArrayXd excess = Eigen::ArrayXd::Zero(first.samples());
  for (const Record& record : records) {
    for (const int component : {north, east, down}) {
      const Eigen::ArrayXd trace = record.motion[component].col(0).cast<double>();
      excess += (component == down ? -4 : 1) * (trace - trace.mean()).square();
    }
  }
  // A rounded window has one clear best place, where a box would have a plateau.
  const auto count = static_cast<Index>(
      std::clamp(length / first.interval, 1.0, static_cast<double>(first.samples())));
  const Eigen::ArrayXd bell = Eigen::ArrayXd::LinSpaced(count, 0, core::pi).sin();
  Eigen::ArrayXd sums(first.samples() - count + 1);
  for (Index start = 0; start < sums.size(); ++start) {
    sums[start] = (excess.segment(start, count) * bell).sum();
  }
  Index best = 0;
  sums.maxCoeff(&best);
  return first.time(static_cast<double>(best) + static_cast<double>(count - 1) / 2);
}

double degrees_of_freedom(const Eigen::VectorXd& noise) {
  const Eigen::VectorXf scaled = noise.normalized().cast<float>();
  const signal::Spectrum spectrum = signal::spectrum_of(
      {scaled.data(), static_cast<std::size_t>(scaled.size())}, scaled.size() + scaled.size() % 2);
  double second = 0;
  double fourth = 0;
  for (std::size_t bin = 0; bin < spectrum.size(); ++bin) {
    const double weight = bin == 0 || bin + 1 == spectrum.size() ? 0.5 : 1;
    const double power = weight * std::norm(spectrum[bin]);
    second += power;
    fourth += 4 * power * power / 3;
  }
  return std::fmax(2 * (2 * second * second / fourth - 1), 3);
}

}  // namespace anisovsp::split
