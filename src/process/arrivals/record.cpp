#include "record.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "anisovsp/core/error.hpp"
#include "anisovsp/signal/statistics.hpp"
#include "process/tiles.hpp"

namespace anisovsp::process {
namespace {

constexpr double samples_per_period = 12;

// Smooth, so that the filter does not ring. The argument is in dominant frequencies.
double picking_gain(double frequency) {
  constexpr double low_corner = 0.4;
  constexpr double high_corner = 2.3;
  return (1 - std::exp(-square(frequency / low_corner))) *
         std::exp(-std::pow(frequency / high_corner, 6));
}

bool has_motion(const Traces& traces, Index shot, Index force, Index level) {
  const auto moves = [&](Index component) {
    return std::ranges::any_of(traces.trace(shot, force, level, component),
                               [](float value) { return value != 0; });
  };
  return moves(0) || moves(1) || moves(2);
}

// Adds the station's power spectrum, scaled to a sum of 1. Returns whether it had any.
bool add_power(const Gathers& gathers, Index shot, Index level, std::vector<double>& total) {
  Traces traces = gathers.read({core::only(shot), gathers.layout.all().forces, core::only(level)});
  mask_non_finite(traces, {});
  std::vector<double> power(total.size());
  for_each_trace(traces.selection(), [&](Index, Index force, Index, Index component) {
    const std::span<float> trace = traces.trace(shot, force, level, component);
    const double mean =
        std::accumulate(trace.begin(), trace.end(), 0.0) / as_real(std::ssize(trace));
    std::ranges::for_each(trace, [&](float& value) { value -= static_cast<float>(mean); });
    const signal::Spectrum spectrum = signal::spectrum_of(trace, 2 * (std::ssize(total) - 1));
    for (std::size_t bin = 1; bin < power.size(); ++bin) {
      power[bin] += std::norm(spectrum[bin]);
    }
  });
  const double sum = std::accumulate(power.begin(), power.end(), 0.0);
  for (std::size_t bin = 0; sum > 0 && bin < power.size(); ++bin) {
    total[bin] += power[bin] / sum;
  }
  return sum > 0;
}

// Where half of the power above the floor of white noise has been passed.
double median_bin(std::vector<double> power) {
  const double floor = std::min(2 * signal::quantile(power, 0.2), 0.5 * std::ranges::max(power));
  for (double& value : power) {
    value = std::max(value - floor, 0.0);
  }
  std::partial_sum(power.begin(), power.end(), power.begin());
  const auto above = std::ranges::lower_bound(power, power.back() / 2);
  const double beyond = (*above - power.back() / 2) / (*above - *(above - 1));
  return as_real(above - power.begin()) + 0.5 - beyond;
}

}  // namespace

Range Record::between(double first, double last) const {
  const auto inside = [&](double place) {
    return static_cast<Index>(std::clamp(place, 0.0, as_real(size())));
  };
  return {inside(std::ceil(first)), inside(std::floor(last) + 1)};
}

Window::Window(const Record& record, double centre, double periods)
    : range_(record.between(centre - periods * record.period, centre + periods * record.period)),
      weights_(range_.size()) {
  for (Index sample = range_.begin; sample < range_.end; ++sample) {
    const double away = (as_real(sample) - centre) / (periods * record.period);
    weights_[sample - range_.begin] = square(1 - away * away);
  }
}

RecordMaker::RecordMaker(const Gathers& gathers)
    : RecordMaker(gathers, dominant_frequency(gathers)) {}

RecordMaker::RecordMaker(const Gathers& gathers, double frequency) : axes_(gathers.layout.forces) {
  const GatherLayout& layout = gathers.layout;
  const double period = 1 / (frequency * layout.interval);
  if (period < 2 || period > as_real(layout.samples)) {
    throw core::InputError(
        "{}: a dominant frequency of {:.4g} Hz does not suit {} samples {:g} s apart; filter the "
        "gathers, or give another frequency",
        gathers.name, frequency, layout.samples, layout.interval);
  }
  padded_length_ = signal::fast_length(layout.samples + std::lround(3 * period));
  const double padded_periods = as_real(padded_length_) / period;
  padded_count_ = signal::fast_length(std::lround(samples_per_period * padded_periods));
  gains_.resize(padded_length_ / 2 + 1);
  for (Index bin = 0; bin < std::ssize(gains_); ++bin) {
    gains_[bin] = picking_gain(as_real(bin) / padded_periods);
  }
  end_taper_.resize(std::lround(period / 2));
  for (Index step = 0; step < std::ssize(end_taper_); ++step) {
    end_taper_[step] = static_cast<float>(square(std::sin(pi * as_real(step) / (period + 1))));
  }
  const double stride = as_real(padded_length_) / as_real(padded_count_);
  blank_.samples.resize(static_cast<Index>(as_real(layout.samples - 1) / stride) + 1);
  blank_.start = layout.start;
  blank_.interval = stride * layout.interval;
  blank_.period = period / stride;
}

std::vector<Complex> RecordMaker::filtered(std::span<const float> trace) const {
  std::vector<float> tapered(trace.begin(), trace.end());
  for (std::size_t step = 0; step < end_taper_.size(); ++step) {
    tapered[step] *= end_taper_[step];
    tapered[tapered.size() - 1 - step] *= end_taper_[step];
  }
  signal::Spectrum spectrum = signal::spectrum_of(tapered, padded_length_);
  for (std::size_t bin = 0; bin < spectrum.size(); ++bin) {
    spectrum[bin] *= gains_[bin];
  }
  return signal::analytic_signal(spectrum, padded_count_);
}

void RecordMaker::add_force(const Traces& traces, Index shot, Index force, Index level,
                            Record& record) const {
  if (!has_motion(traces, shot, force, level)) {
    return;
  }
  ++record.forces;
  for (Index component = 0; component < survey::component_count; ++component) {
    if (!traces.is_recorded(shot, force, level, component)) {
      continue;
    }
    const std::vector<Complex> series = filtered(traces.trace(shot, force, level, component));
    for (Index sample = 0; sample < record.size(); ++sample) {
      record.samples[sample].real(component, axes_[force]) = series[sample].real();
      record.samples[sample].imaginary(component, axes_[force]) = series[sample].imag();
    }
  }
}

Record RecordMaker::operator()(const Traces& traces, Index shot, Index level) const {
  Record record = blank_;
  for (Index force = 0; force < std::ssize(axes_); ++force) {
    if (is_whole(traces, shot, force, level)) {
      add_force(traces, shot, force, level, record);
    }
  }
  return record;
}

Record RecordMaker::from_any_channels(const Traces& traces, Index shot, Index level) const {
  Record record = blank_;
  for (Index force = 0; force < std::ssize(axes_); ++force) {
    add_force(traces, shot, force, level, record);
  }
  return record;
}

double dominant_frequency(const Gathers& gathers) {
  constexpr Index wanted = 40;
  const GatherLayout& layout = gathers.layout;
  const Index length = signal::fast_length(layout.samples);
  std::vector<double> power(length / 2 + 1);
  const Index found = sample_stations(layout, wanted, [&](Index shot, Index level) {
    return add_power(gathers, shot, level, power);
  });
  if (found == 0) {
    throw core::InputError("{}: every trace is dead, masked or not finite", gathers.name);
  }
  return median_bin(power) / (as_real(length) * layout.interval);
}

}  // namespace anisovsp::process
