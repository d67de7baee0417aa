#include "detection.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "anisovsp/signal/statistics.hpp"

namespace anisovsp::process {
namespace {

// Shares of energy. P can be thirty times weaker in amplitude than a focused S wave.
constexpr double weakest_first_arrival = 3e-4;
constexpr double faintest_noise = 1e-6;
constexpr double strongest_side_lobe = 0.03;

// The tail of the gamma distribution, for an energy of `ratio` times the mean in so many channels.
double surprise_of(double ratio, double channels) {
  if (ratio < 1.5) {
    return 0;
  }
  return channels * (ratio - 1 - std::log(ratio)) +
         std::log(std::sqrt(2 * pi * channels) * (ratio - 1));
}

Vector3 noise_of(const Eigen::Array3Xd& energies, Index forces) {
  // A fifth of the energies of noise in one, two or three channels lie below this many means of
  // one.
  constexpr std::array lowest_fifth = {0.223, 0.824, 1.535};
  constexpr Index stride = 3;
  const double least = faintest_noise * energies.maxCoeff();
  Vector3 noise = Vector3::Zero();
  for (Index component = 0; component < survey::component_count; ++component) {
    if (energies.row(component).maxCoeff() > 0) {
      std::vector<double> some;
      for (Index sample = 0; sample < energies.cols(); sample += stride) {
        some.push_back(energies(component, sample));
      }
      const double quiet = signal::quantile(std::move(some), 0.2);
      noise[component] = std::max(quiet / lowest_fifth.at(forces - 1), least);
    }
  }
  return noise;
}

}  // namespace

Detection::Detection(const Record& record) : noise(Vector3::Zero()) {
  constexpr double least_surprise = 2.5;
  constexpr double clear_surprise = 11;
  constexpr double clear_ratio = 5;
  constexpr double periods_before = 8;
  Eigen::Array3Xd energies(3, record.size());
  for (Index sample = 0; sample < record.size(); ++sample) {
    const auto& [real, imaginary] = record.samples[sample];
    energies.col(sample) = real.rowwise().squaredNorm() + imaginary.rowwise().squaredNorm();
  }
  if (record.forces == 0 || !(energies.maxCoeff() > 0)) {
    return;
  }
  noise = noise_of(energies, record.forces);
  const double channels = as_real(record.forces * (noise.array() > 0).count());
  const Vector3 weights = (noise.array() > 0).select(1 / (channels * noise.array()), 0);
  const Eigen::VectorXd energy = energies.matrix().transpose() * weights;
  std::vector<double> sums(record.samples.size() + 1);
  std::partial_sum(energy.begin(), energy.end(), sums.begin() + 1);

  const double weakest = weakest_first_arrival * energy.maxCoeff();
  for (Index sample = 1; sample + 1 < record.size(); ++sample) {
    const auto near = [&](double from, double to) {
      return record.between(as_real(sample) + from * record.period,
                            as_real(sample) + to * record.period);
    };
    const auto largest = [&](const Range& range) {
      return energy.segment(range.begin, range.size()).maxCoeff();
    };
    const double here = energy[sample];
    if (here <= weakest || here < energy[sample - 1] || here < energy[sample + 1] ||
        here < largest(near(-0.5, 0.5)) || here <= strongest_side_lobe * largest(near(0, 2))) {
      continue;
    }
    const Range before = near(-1 - periods_before, -1);
    const double background =
        (sums[before.end] - sums[before.begin]) / as_real(std::max<Index>(before.size(), 1));
    const double ratio = here / std::max(background, 1.0);
    if (const double surprise = surprise_of(ratio, channels); surprise > least_surprise) {
      peaks.push_back({sample, surprise, surprise > clear_surprise && ratio > clear_ratio});
    }
  }
}

std::optional<Index> Detection::first_clear_peak() const {
  const auto first = std::ranges::find(peaks, true, &EnvelopePeak::is_clear);
  return first == peaks.end() ? std::nullopt : std::optional(first->sample);
}

}  // namespace anisovsp::process
