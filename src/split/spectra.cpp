#include "spectra.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/core/units.hpp"
#include "anisovsp/signal/fourier.hpp"
#include "anisovsp/signal/statistics.hpp"
#include "core/neighbourhood.hpp"

namespace anisovsp::split {
namespace {

// A constant offset would stack well at any speed.
Eigen::ArrayXcd centred_spectrum(const Record& record, int component, Index level, Index length) {
  const auto recorded = record.motion[component].col(level);
  const Eigen::ArrayXf trace = recorded - recorded.mean();
  const signal::Spectrum spectrum =
      signal::spectrum_of({trace.data(), static_cast<std::size_t>(trace.size())}, length);
  return Eigen::Map<const Eigen::ArrayXcd>(spectrum.data(), std::ssize(spectrum));
}

Eigen::ArrayXd smooth_power(std::span<const Record> records, const std::vector<int>& components,
                            Index length) {
  Eigen::ArrayXd power = Eigen::ArrayXd::Zero(length / 2 + 1);
  for (const Record& record : records) {
    for (const int component : components) {
      for (Index level = 0; level < record.levels(); ++level) {
        power += centred_spectrum(record, component, level, length).abs2();
      }
    }
  }
  const Index reach = 2 + power.size() / 200;
  Eigen::ArrayXd smooth(power.size());
  for (Index bin = 0; bin < power.size(); ++bin) {
    const core::Range near = core::within_reach(bin, reach, power.size());
    smooth[bin] = power.segment(near.begin, near.size()).mean();
  }
  return smooth;
}

}  // namespace

Band signal_band(std::span<const Record> records, const std::vector<int>& components,
                 double moveout) {
  const Record& first = records.front();
  const auto samples = static_cast<double>(first.samples());
  const double padding = std::min(moveout / first.interval, 4 * samples);
  const Index length = signal::fast_length(static_cast<Index>(samples + padding) + 4);
  const Eigen::ArrayXd power = smooth_power(records, components, length);

  const double noise = signal::quantile({power.begin(), power.end()}, 0.25);
  const double threshold = std::max(1.5 * noise, 1e-4 * power.maxCoeff());
  const bool stands_out = power.segment(1, power.size() - 2).maxCoeff() > threshold;
  core::Range bins{1, power.size() - 1};
  while (stands_out && power[bins.begin] <= threshold) {
    ++bins.begin;
  }
  while (stands_out && power[bins.end - 1] <= threshold) {
    --bins.end;
  }

  const double step = 1 / (static_cast<double>(length) * first.interval);
  const Eigen::ArrayXd weights =
      (power.segment(bins.begin, bins.size()) - (stands_out ? noise : 0)).max(1e-100);
  const Eigen::ArrayXd places = Eigen::ArrayXd::LinSpaced(
      bins.size(), static_cast<double>(bins.begin), static_cast<double>(bins.end - 1));
  return {length, bins, step, step * (weights * places).sum() / weights.sum()};
}

Eigen::ArrayXd Spectra::power() const {
  Eigen::ArrayXd sum = Eigen::ArrayXd::Zero(omega.size());
  for (const Eigen::ArrayXXcd& values : components) {
    sum += values.abs2().rowwise().sum();
  }
  return sum;
}

Eigen::Matrix2d Spectra::energy() const {
  Eigen::Matrix2d sum = Eigen::Matrix2d::Zero();
  for (Index row = 0; row < std::ssize(components); ++row) {
    for (Index column = 0; column < std::ssize(components); ++column) {
      sum(row, column) = (components[row] * components[column].conjugate()).sum().real();
    }
  }
  return sum;
}

// A force's frequencies are evenly spaced, so each phase is the one before times a fixed turn.
Eigen::ArrayXXcd Spectra::plane_wave(double slowness) const {
  Eigen::ArrayXXcd wave(omega.size(), levels());
  const double step = omega.size() > 1 ? omega[1] - omega[0] : 0;
  for (Index level = 0; level < levels(); ++level) {
    const double delay = slowness * offsets[level];
    const std::complex<double> turn = std::polar(1.0, -step * delay);
    std::complex<double> phase;
    for (Index row = 0; row < omega.size(); ++row) {
      phase = omega[row] == omega[0] ? std::polar(1.0, -omega[0] * delay) : phase * turn;
      wave(row, level) = phase;
    }
  }
  return wave;
}

Spectra spectra_of(std::span<const Record> records, const std::vector<int>& components,
                   const Band& band) {
  const Record& first = records.front();
  const Index count = band.bins.size();
  const Eigen::Map<const Eigen::ArrayXd> depths(first.depths.data(), first.levels());
  const Eigen::ArrayXd bins = Eigen::ArrayXd::LinSpaced(count, static_cast<double>(band.bins.begin),
                                                        static_cast<double>(band.bins.end - 1));
  Spectra spectra{2 * core::pi * band.step * bins.replicate(std::ssize(records), 1),
                  depths - depths.mean(),
                  {},
                  static_cast<double>(first.samples()) / static_cast<double>(band.length)};
  for (const int component : components) {
    Eigen::ArrayXXcd values(spectra.omega.size(), first.levels());
    for (Index force = 0; force < std::ssize(records); ++force) {
      for (Index level = 0; level < first.levels(); ++level) {
        values.col(level).segment(force * count, count) =
            centred_spectrum(records[force], component, level, band.length)
                .segment(band.bins.begin, count);
      }
    }
    spectra.components.push_back(std::move(values));
  }
  return spectra;
}

void subtract(const Eigen::ArrayXXcd& spectra, const Band& band, int component, Record& record) {
  signal::Spectrum spectrum(band.length / 2 + 1);
  std::vector<float> trace(record.samples());
  for (Index level = 0; level < record.levels(); ++level) {
    std::copy_n(spectra.col(level).data(), spectra.rows(), spectrum.begin() + band.bins.begin);
    signal::restore(spectrum, trace);
    record.motion[component].col(level) -=
        Eigen::Map<Eigen::ArrayXf>(trace.data(), record.samples());
  }
}

}  // namespace anisovsp::split
