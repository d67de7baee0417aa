#include "attenuation.hpp"

#include <algorithm>

#include "anisovsp/core/units.hpp"
#include "checkshot/times/outliers.hpp"
#include "checkshot/times/stations.hpp"

namespace anisovsp::checkshot {
namespace {

using Array = Eigen::ArrayXd;

constexpr double usual_inverse_q = 0.01;
// Of 1 / Q. Spectral ratios cannot resolve thin beds, so there is no white part.
constexpr Variability loss_variability{
    .layers = 0.1, .overburden = 0.02, .white = 0, .walk = 0.005};
// With a larger error, 1 / Q says nothing that is not true of any rock.
constexpr double largest_loss_error = 0.04;
// Interfering waves disturb the logarithm of a spectrum by this much, however little the noise.
constexpr double spectral_floor = 0.03;
// Below this ratio of signal to noise in power, noise would flatten the spectrum.
constexpr double least_power_ratio = 6;
// Below this share of its peak, a spectrum may be what the window leaks from other frequencies.
constexpr double least_share_of_peak = 0.05;
constexpr Index least_frequencies = 6;
constexpr Index least_loss_levels = 5;

// ln A(f) of one pulse, and the straight line by which it differs from the source's.
struct LogSpectrum {
  Array values;
  Array noise;
  Array usable;  // 1 or 0
  Array weights = usable;
  Array line{};
  double t_star = unmeasured;
  double error = unmeasured;

  void fit_line(const Array& frequencies, const Array& source) {
    const Array centred = frequencies - (weights * frequencies).sum() / weights.sum();
    const Array by_value = weights * centred / (weights * centred.square()).sum();
    const Array ratio = values - source;
    const double slope = (by_value * ratio).sum();
    line = (weights * ratio).sum() / weights.sum() + slope * centred;
    t_star = -slope / core::pi;
    // The weights follow the fitted spectrum: those of the measured one would favour its noise.
    const Array amplitudes = (source + line).exp();
    const Array variances = noise / (2 * amplitudes.square());
    error = std::sqrt(Pulses::steps_per_value() * (by_value.square() * variances).sum()) / core::pi;
    const double leakage = least_share_of_peak * (usable * amplitudes).maxCoeff();
    const Array is_strong =
        usable * (variances < 0.5 / least_power_ratio && amplitudes > leakage).cast<double>();
    if (is_strong.sum() < least_frequencies) {
      t_star = unmeasured;
    } else {
      weights = is_strong / (variances + spectral_floor * spectral_floor);
    }
  }
};

// The time that the wave takes over a fibre's gauge, at the receiver; 0 for other sensors.
double time_over_gauge(const SpeedProfile& speeds, const Arrival& arrival, const Data& data) {
  const std::vector<survey::Point>& receivers = data.layout.receivers;
  const Index own = arrival.pick.level;
  if (data.layout.gauge <= 0) {
    return 0;
  }
  const survey::Point along = (receivers[std::min(own + 1, std::ssize(receivers) - 1)] -
                               receivers[std::max<Index>(own - 1, 0)])
                                  .normalized();
  const auto time_at = [&](double distance) {
    const survey::Point end = receivers[own] + distance * along;
    Arrival moved = arrival;
    moved.depth = std::max(end.z(), arrival.source_depth + Interval::same_level);
    moved.offset = (end - data.layout.sources[arrival.pick.shot]).head<2>().norm();
    return speeds.times_in_cells(moved).sum();
  };
  return time_at(data.layout.gauge / 2) - time_at(-data.layout.gauge / 2);
}

// A gauge filters by sinc(pi f T), which changes with the rock's speed and would pass for loss.
LogSpectrum log_spectrum(const Pulse& pulse, const Array& frequencies, double gauge_time) {
  constexpr double least_response = 0.3;
  const Index count = frequencies.size();
  const Array angles = (core::pi * std::abs(gauge_time) * frequencies).max(1e-6);
  const Array response = (angles < core::pi).select(angles.sin() / angles, 0).max(1e-3);
  const Array amplitudes = pulse.spectrum.tail(count).abs().max(1e-100) / response;
  return {amplitudes.log(), pulse.noise.tail(count) / response.square(),
          (response > least_response).cast<double>()};
}

// The arrivals that give a t*, with it as their time. Lines and the source are fitted in turn.
Arrivals measure_t_star(const SpeedProfile& speeds, const Pulses& pulses, const Data& data) {
  constexpr int sweeps = 30;
  const Array frequencies = pulses.frequencies().tail(pulses.frequencies().size() - 1);
  Arrivals arrivals;
  std::vector<LogSpectrum> spectra;
  Array source = Array::Zero(frequencies.size());
  for (const Arrival& arrival : speeds.arrivals()) {
    LogSpectrum spectrum =
        log_spectrum(pulses.of(arrival), frequencies, time_over_gauge(speeds, arrival, data));
    if (spectrum.usable.sum() >= least_frequencies) {
      arrivals.push_back(arrival);
      spectra.push_back(std::move(spectrum));
    }
  }
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    Array sum = Array::Zero(frequencies.size());
    Array weight = Array::Constant(frequencies.size(), 1e-9);
    for (LogSpectrum& spectrum : spectra) {
      spectrum.fit_line(frequencies, source);
      if (std::isfinite(spectrum.t_star)) {
        sum += spectrum.weights * (spectrum.values - spectrum.line - source);
        weight += spectrum.weights;
      }
    }
    source += sum / weight;
  }
  for (std::size_t place = 0; place < arrivals.size(); ++place) {
    arrivals[place].time = spectra[place].t_star;
    arrivals[place].error = spectra[place].error;
  }
  std::erase_if(arrivals, [](const Arrival& arrival) { return !std::isfinite(arrival.time); });
  return arrivals;
}

// Shots differ in their spectra, and a badly coupled level rings.
void remove_shot_terms_and_outliers(Arrivals& arrivals) {
  std::vector<double> values(arrivals.size());
  std::ranges::transform(arrivals, values.begin(), &Arrival::time);
  const std::vector<double> terms = shot_terms(arrivals, values);
  for (std::size_t place = 0; place < arrivals.size(); ++place) {
    values[place] = arrivals[place].time -= terms[place];
  }
  drop_marked(arrivals, find_outliers(arrivals, values, 1));
}

}  // namespace

Attenuation::Attenuation(const SpeedProfile& speeds, const Pulses& pulses, const Data& data)
    : cells_(speeds.cells()), slowness_(speeds.slowness()) {
  Arrivals arrivals = measure_t_star(speeds, pulses, data);
  remove_shot_terms_and_outliers(arrivals);
  if (count_levels(arrivals) < least_loss_levels) {
    return;
  }
  measured_ = depth_range(arrivals);
  const double period = 1 / pulses.dominant_frequency();
  // The last unknown is the t* of the source's spectrum, which is arbitrary.
  const Prior prior = cells_.prior(usual_inverse_q, loss_variability, {10 * period});
  const auto row = [&](Index place) {
    Vector derivatives(cells_.size() + 1);
    derivatives << speeds.times_in_cells(arrivals[place]), 1;
    return Row{arrivals[place].time - derivatives.dot(prior.mean), derivatives};
  };
  const LinearFit fit(prior, Stations(arrivals).equations(row, 0.01 * period));
  posterior_ = fit.posterior(fit.likeliest());
}

Estimate Attenuation::inverse_q(const Interval& interval) const {
  if (interval.bottom <= measured_.top || interval.top >= measured_.bottom ||
      posterior_.mean.size() == 0) {
    return {};
  }
  Vector times = Vector::Zero(cells_.size() + 1);
  times.head(cells_.size()) =
      cells_.thicknesses(interval.top, interval.bottom).cwiseProduct(slowness_);
  const Estimate loss = posterior_.sum(times / times.sum());
  return loss.sigma < largest_loss_error ? loss : Estimate{};
}

Estimate quality_factor(const Estimate& inverse_q) {
  if (inverse_q.value > 2 * inverse_q.sigma) {
    return {1 / inverse_q.value, inverse_q.sigma / (inverse_q.value * inverse_q.value)};
  }
  return {};
}

}  // namespace anisovsp::checkshot
