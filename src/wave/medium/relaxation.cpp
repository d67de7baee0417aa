#include "relaxation.hpp"

#include <cmath>

#include "algebra/decompositions.hpp"
#include "anisovsp/core/units.hpp"
#include "coefficients.hpp"
#include "survey/attenuation.hpp"
#include "wave/study.hpp"

namespace anisovsp::wave {
namespace {

// By this factor the outermost mechanisms lie beyond the band. It gives about the best fit.
constexpr double mechanism_overshoot = 1.7;
// The band takes in the low frequencies of a sampled wavelet that have this share of its spectrum.
constexpr double least_share_in_band = 0.1;

// Its highest frequency over its lowest. Three mechanisms hold the loss to 2% over four octaves,
// and each further one adds two octaves.
double band_ratio(int mechanisms) {
  return std::pow(4.0, mechanisms - 1);
}

double sampled_amplitude(const signal::Wavelet::Samples& samples, double frequency) {
  const std::complex<double> turn = std::polar(1.0, 2 * core::pi * frequency * samples.interval);
  std::complex<double> sum;
  for (const double value : samples.values) {
    sum = sum * turn + value;
  }
  return std::abs(sum);
}

// In Hz. A record does not show periods that are longer than itself.
double lowest_strong_frequency(const signal::Wavelet::Samples& samples, double duration) {
  constexpr double lines_per_octave = 4;
  const double octaves = std::log2(band_ratio(most_relaxation_mechanisms));
  double peak = 0;
  double lowest = samples.highest_frequency;
  for (int line = 0; line <= lines_per_octave * octaves; ++line) {
    const double frequency = samples.highest_frequency * std::exp2(-line / lines_per_octave);
    const double amplitude = sampled_amplitude(samples, frequency);
    peak = std::max(peak, amplitude);
    if (amplitude > least_share_in_band * peak && frequency * duration > 1) {
      lowest = frequency;
    }
  }
  return lowest;
}

int mechanism_count(const Study& study) {
  const signal::Wavelet& wavelet = study.wavelet;
  int count = least_relaxation_mechanisms;
  if (wavelet.shape == signal::Wavelet::Shape::sampled) {
    const double lowest = lowest_strong_frequency(*wavelet.samples, study.duration);
    while (count < most_relaxation_mechanisms &&
           wavelet.highest_frequency() / lowest > band_ratio(count)) {
      ++count;
    }
  }
  return count;
}

// Of `count` frequencies that are spaced evenly in their logarithm, from 1 / reach to reach.
double log_spaced(int which, int count, double reach) {
  return std::pow(reach, 2.0 * which / (count - 1) - 1);
}

// The Y_l that give the least relative error in m(Q) over the band, whose centre is at 1 here. The
// problem is linear in U and the products U Y_l.
Eigen::VectorXd fitted_weights(const std::vector<double>& frequencies, double reach, double loss) {
  constexpr int lines = 48;
  const Index unknowns = std::ssize(frequencies) + 1;
  Eigen::MatrixXd normal = Eigen::MatrixXd::Zero(unknowns, unknowns);
  Eigen::MatrixXd right = Eigen::MatrixXd::Zero(unknowns, 1);
  std::vector<std::complex<double>> terms(unknowns);
  for (int line = 0; line < lines; ++line) {
    const double omega = log_spaced(line, lines, reach);
    terms[0] = 1.0 / survey::constant_q_factor(1 / loss, omega, 0.5 / core::pi);
    for (Index term = 1; term < unknowns; ++term) {
      terms[term] = -terms[0] / std::complex(1.0, omega / frequencies[term - 1]);
    }
    for (Index row = 0; row < unknowns; ++row) {
      right(row, 0) += terms[row].real();
      for (Index column = 0; column < unknowns; ++column) {
        normal(row, column) += (std::conj(terms[row]) * terms[column]).real();
      }
    }
  }
  const Eigen::MatrixXd solution = algebra::solve_positive(normal, right);
  return solution.col(0).tail(unknowns - 1) / solution(0, 0);
}

// |m(Q)| at this multiple of the reference frequency. Every cell of a gridded medium needs several,
// and a complex power takes far longer.
double size_of_factor(double quality, double frequency_ratio) {
  return std::pow(frequency_ratio, 2 / core::pi * std::atan(1 / quality));
}

// A lossless rock comes back as it is.
template <typename Factor>
survey::Rock with_factors(const survey::Rock& rock, const Factor& factor_of) {
  if (!survey::is_lossy(rock)) {
    return rock;
  }
  return {rock.density, survey::with_moduli_scaled(rock.stiffness, factor_of(rock.qp),
                                                   factor_of(survey::shear_quality(rock)))};
}

}  // namespace

// Newton's divided differences, of the values over the losses.
LossCubic LossCubic::through(const std::array<double, 3>& values) {
  const auto [a, b, c] = knots;
  const double first = (values[1] / b - values[0] / a) / (b - a);
  const double second = ((values[2] / c - values[1] / b) / (c - b) - first) / (c - a);
  return {{values[0] / a - first * a + second * a * b, first - second * (a + b), second}};
}

survey::Rock rock_at_frequency(const survey::Rock& rock, double frequency, double reference) {
  return with_factors(
      rock, [&](double quality) { return size_of_factor(quality, frequency / reference); });
}

Relaxation::Relaxation(const Study& study)
    : reference_(reference_frequency_of(study)), highest_(study.wavelet.highest_frequency()) {
  const int count = mechanism_count(study);
  const double reach = std::sqrt(band_ratio(count));
  centre_ = 2 * core::pi * highest_ / reach;
  std::vector<double> frequencies(count);
  for (int which = 0; which < count; ++which) {
    frequencies[which] = log_spaced(which, count, mechanism_overshoot * reach);
  }
  std::array<Eigen::VectorXd, 3> weights;
  for (std::size_t knot = 0; knot < weights.size(); ++knot) {
    weights[knot] = fitted_weights(frequencies, reach, LossCubic::knots[knot]);
  }
  mechanisms_.reserve(count);
  for (int which = 0; which < count; ++which) {
    mechanisms_.push_back(
        {centre_ * frequencies[which],
         LossCubic::through({weights[0][which], weights[1][which], weights[2][which]})});
  }
}

std::complex<double> Relaxation::share_of_unrelaxed(double quality, double omega) const {
  const double loss = 1 / quality;
  std::complex<double> share = 1;
  for (const auto& [frequency, weight] : mechanisms_) {
    const double ratio = omega / frequency;
    share -= weight(loss) / (1 + ratio * ratio) * std::complex(1.0, -ratio);
  }
  return share;
}

// The modulus is right in the middle of the band, even if the reference lies far outside it.
double Relaxation::unrelaxed_factor(double quality) const {
  return size_of_factor(quality, centre_ / (2 * core::pi * reference_)) /
         std::sqrt(std::norm(share_of_unrelaxed(quality, centre_)));
}

std::complex<double> Relaxation::factor(double quality, double omega) const {
  return unrelaxed_factor(quality) * share_of_unrelaxed(quality, omega);
}

survey::Rock Relaxation::unrelaxed(const survey::Rock& rock) const {
  return with_factors(rock, [&](double quality) { return unrelaxed_factor(quality); });
}

survey::Rock Relaxation::relaxed(const survey::Rock& rock) const {
  return with_factors(rock, [&](double quality) { return factor(quality, 0).real(); });
}

survey::Rock Relaxation::at_highest_frequency(const survey::Rock& rock) const {
  return rock_at_frequency(rock, highest_, reference_);
}

}  // namespace anisovsp::wave
