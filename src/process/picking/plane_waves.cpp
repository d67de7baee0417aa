#include "plane_waves.hpp"

#include <algorithm>
#include <cmath>

#include "algebra/directions.hpp"
#include "plane_wave_fit.hpp"

namespace anisovsp::process {
namespace {

// The window is flat, but for a taper of one period at each end.
constexpr double half_window = 2.5;
constexpr Index harmonics = 12;

double flat_top(double periods_away) {
  return square(std::sin(pi / 2 * std::clamp(half_window - std::abs(periods_away), 0.0, 1.0)));
}

// A level's motion for one mix of the forces, as it would be if the direct wave were plane: turned
// and scaled as the straight ray is from there to the centre.
struct Station {
  const Record* record;
  double offset;  // from the centre, along the array
  Matrix3 flatten;
  Vector3 forces;

  Eigen::Vector3cd motion(Index sample) const {
    Eigen::Vector3cd value;
    value.real() = flatten * (record->samples[sample].real * forces);
    value.imag() = flatten * (record->samples[sample].imaginary * forces);
    return value;
  }
};

std::vector<Station> live_stations(const Array& array, const Vector3& forces) {
  const Vector3 along = (array.receivers.back() - array.receivers.front()).normalized();
  const Vector3 to_centre = array.receivers[array.centre] - array.source;
  std::vector<Station> stations;
  for (std::size_t level = 0; level < array.records.size(); ++level) {
    const Vector3 ray = array.receivers[level] - array.source;
    if (array.records[level].forces == array.records[array.centre].forces) {
      stations.push_back({&array.records[level], (ray - to_centre).dot(along),
                          ray.norm() / to_centre.norm() * algebra::rotation_between(ray, to_centre),
                          forces});
    }
  }
  return stations;
}

// The mix of forces that sends out the arrival with strength 1, and not the other S wave.
Vector3 forces_for(const Arrival& arrival, std::span<const Arrival> arrivals) {
  Vector3 forces = arrival.pattern.source;
  for (const Arrival& other : arrivals) {
    const double cosine = forces.dot(other.pattern.source);
    if (&other != &arrival && arrival.wave != Wave::p && other.wave != Wave::p &&
        std::abs(cosine) < 0.8) {
      forces = (forces - cosine * other.pattern.source) / (1 - square(cosine));
    }
  }
  return forces;
}

// The spectra in a window that follows the slope. Phases count from the centre's place.
ArraySpectra spectra_along(const std::vector<Station>& stations, double place, double slope) {
  ArraySpectra spectra{.values = Eigen::MatrixXcd::Zero(3 * std::ssize(stations), harmonics)};
  for (Index level = 0; level < std::ssize(stations); ++level) {
    const Station& station = stations[level];
    const Record& record = *station.record;
    spectra.offsets.push_back(station.offset);
    spectra.fundamental = pi / (half_window * record.period * record.interval);
    const double middle = place + slope * station.offset / record.interval;
    const Window window(record, middle, half_window);
    for (Index sample = window.begin(); sample < window.end(); ++sample) {
      const double lag = (as_real(sample) - place) * record.interval;
      const Complex turn = std::polar(1.0, -spectra.fundamental * lag);
      Eigen::Vector3cd value =
          flat_top((as_real(sample) - middle) / record.period) * station.motion(sample);
      for (Index harmonic = 0; harmonic < harmonics; ++harmonic) {
        value *= turn;
        spectra.values.block<3, 1>(3 * level, harmonic) += value;
      }
    }
  }
  return spectra;
}

void subtract(const PlaneWave& wave, const Eigen::VectorXcd& spectrum, const Arrival& arrival,
              Record& record) {
  const double place = record.sample_at(arrival.pulse.time);
  const double length = 2 * half_window * record.period;
  const Matrix3 shape = wave.motion * arrival.pattern.source.transpose();
  const Window window(record, place, half_window);
  for (Index sample = window.begin(); sample < window.end(); ++sample) {
    Complex value = 0;
    for (Index harmonic = 0; harmonic < harmonics; ++harmonic) {
      const double cycles = as_real(harmonic + 1) * (as_real(sample) - place) / length;
      value += spectrum[harmonic] * std::polar(1 / length, 2 * pi * cycles);
    }
    record.samples[sample].real -= value.real() * shape;
    record.samples[sample].imaginary -= value.imag() * shape;
  }
}

}  // namespace

Record without_interference(const Array& array, std::span<const Arrival> arrivals, int count) {
  Record cleaned = array.records[array.centre];
  const double distance = (array.receivers[array.centre] - array.source).norm();
  if (arrivals.empty() || distance == 0) {
    return cleaned;
  }
  // No wave is much slower than S, or than half of P's mean speed.
  const double steepest =
      1.5 * std::max(arrivals.back().pulse.time, 2 * arrivals.front().pulse.time) / distance;
  for (const Arrival& arrival : arrivals) {
    const std::vector<Station> stations = live_stations(array, forces_for(arrival, arrivals));
    if (stations.size() < 3 || !(steepest > 0)) {
      continue;
    }
    const double place = cleaned.sample_at(arrival.pulse.time);
    const double slope =
        strongest_slope(spectra_along(stations, place, 0), arrival.pattern.motion, steepest);
    const PlaneWaveFit fit = fit_plane_waves(spectra_along(stations, place, slope),
                                             {slope, arrival.pattern.motion}, count, steepest);
    for (Index wave = 1; wave < std::ssize(fit.waves); ++wave) {
      subtract(fit.waves[wave], fit.spectra.row(wave), arrival, cleaned);
    }
  }
  return cleaned;
}

}  // namespace anisovsp::process
