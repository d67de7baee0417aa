#include "plane_wave_fit.hpp"

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>

#include "algebra/decompositions.hpp"

namespace anisovsp::process {
namespace {

// The change of slope that turns the phase across the array by one radian, at the strongest
// harmonic.
double slope_scale(const ArraySpectra& data) {
  Index strongest = 0;
  data.values.colwise().squaredNorm().maxCoeff(&strongest);
  const auto [least, most] = std::ranges::minmax(data.offsets);
  return 1 / (as_real(strongest + 1) * data.fundamental * (most - least));
}

// The delay of each level (row) at each harmonic (column), as a factor.
Eigen::MatrixXcd delays(const ArraySpectra& data, double slope) {
  Eigen::MatrixXcd factors(data.offsets.size(), data.values.cols());
  for (Index level = 0; level < factors.rows(); ++level) {
    factors(level, 0) = std::polar(1.0, -data.fundamental * slope * data.offsets[level]);
    for (Index harmonic = 1; harmonic < factors.cols(); ++harmonic) {
      factors(level, harmonic) = factors(level, harmonic - 1) * factors(level, 0);
    }
  }
  return factors;
}

Matrix3 stack_covariance(const ArraySpectra& data, const Eigen::MatrixXcd& values, double slope) {
  const Eigen::MatrixXcd factors = delays(data, slope);
  Matrix3 sum = Matrix3::Zero();
  for (Index harmonic = 0; harmonic < values.cols(); ++harmonic) {
    Eigen::Vector3cd stack = Eigen::Vector3cd::Zero();
    for (Index level = 0; level < factors.rows(); ++level) {
      stack += std::conj(factors(level, harmonic)) * values.block<3, 1>(3 * level, harmonic);
    }
    sum += stack.real() * stack.real().transpose() + stack.imag() * stack.imag().transpose();
  }
  return sum;
}

template <typename Score>
double best_slope(const ArraySpectra& data, double steepest, const Score& score) {
  const int steps = static_cast<int>(std::clamp(3 * steepest / slope_scale(data), 8.0, 200.0));
  std::pair best(-HUGE_VAL, 0.0);
  for (int step = -steps; step <= steps; ++step) {
    const double slope = steepest * step / steps;
    best = std::max(best, std::pair(score(slope), slope));
  }
  return best.second;
}

// The waveforms that fit best. A little damping keeps them finite at low frequencies, where waves
// of like polarization cannot be told apart.
PlaneWaveFit with_waveforms(const ArraySpectra& data, std::vector<PlaneWave> waves) {
  constexpr double damping_factor = 1.001;
  const Index count = std::ssize(waves);
  const Index harmonics = data.values.cols();
  std::vector<Eigen::MatrixXcd> shapes(count, data.values);
  for (Index wave = 0; wave < count; ++wave) {
    waves[wave].motion.normalize();
    const Eigen::MatrixXcd factors = delays(data, waves[wave].slope);
    for (Index row = 0; row < data.values.rows(); ++row) {
      shapes[wave].row(row) = waves[wave].motion[row % 3] * factors.row(row / 3);
    }
  }
  PlaneWaveFit fit{std::move(waves), Eigen::MatrixXcd(count, harmonics), data.values};
  // Complex normal equations, written as real ones of twice the size.
  Eigen::MatrixXd gram(2 * count, 2 * count);
  Eigen::MatrixXd right(2 * count, 1);
  for (Index harmonic = 0; harmonic < harmonics; ++harmonic) {
    for (Index wave = 0; wave < count; ++wave) {
      const auto shape = shapes[wave].col(harmonic);
      const Complex product = shape.dot(data.values.col(harmonic));
      right.middleRows<2>(2 * wave) << product.real(), product.imag();
      for (Index other = 0; other < count; ++other) {
        const Complex entry = shape.dot(shapes[other].col(harmonic));
        gram.block<2, 2>(2 * wave, 2 * other) << entry.real(), -entry.imag(), entry.imag(),
            entry.real();
      }
    }
    gram.diagonal() *= damping_factor;
    const Eigen::MatrixXd solution = algebra::solve_positive(gram, right);
    for (Index wave = 0; wave < count; ++wave) {
      fit.spectra(wave, harmonic) = {solution(2 * wave), solution(2 * wave + 1)};
      fit.residual.col(harmonic) -= fit.spectra(wave, harmonic) * shapes[wave].col(harmonic);
    }
  }
  return fit;
}

Eigen::VectorXd real_residual(const PlaneWaveFit& fit) {
  Eigen::VectorXd parts(2 * fit.residual.size());
  parts << fit.residual.reshaped().real(), fit.residual.reshaped().imag();
  return parts;
}

// Each wave has three unknowns, all in radians: its phase across the array and two tilts.
std::vector<PlaneWave> moved(std::vector<PlaneWave> waves, const Eigen::VectorXd& step,
                             double scale) {
  for (Index index = 0; index < std::ssize(waves); ++index) {
    PlaneWave& wave = waves[index];
    const Vector3 first = wave.motion.unitOrthogonal();
    wave.slope += scale * step[3 * index];
    wave.motion += step[3 * index + 1] * first + step[3 * index + 2] * wave.motion.cross(first);
  }
  return waves;
}

// Damped Gauss-Newton steps on slopes and polarizations; the waveforms are eliminated.
PlaneWaveFit refined(const ArraySpectra& data, const std::vector<PlaneWave>& start) {
  constexpr int most_steps = 12;
  constexpr double nudge = 1e-5;
  constexpr double settled = 0.003;  // the gain of a step, as a share of the misfit
  const double scale = slope_scale(data);
  const Index unknowns = 3 * std::ssize(start);
  PlaneWaveFit fit = with_waveforms(data, start);
  double damping = 1e-4 * data.values.squaredNorm();
  for (int step = 0; step < most_steps; ++step) {
    const auto after = [&](const Eigen::VectorXd& change) {
      return with_waveforms(data, moved(fit.waves, change, scale));
    };
    const Eigen::VectorXd residual = real_residual(fit);
    Eigen::MatrixXd jacobian(residual.size(), unknowns);
    for (Index unknown = 0; unknown < unknowns; ++unknown) {
      const PlaneWaveFit nudged = after(nudge * Eigen::VectorXd::Unit(unknowns, unknown));
      jacobian.col(unknown) = (real_residual(nudged) - residual) / nudge;
    }
    Eigen::MatrixXd normal = jacobian.transpose().lazyProduct(jacobian);
    normal.diagonal().array() += damping;
    PlaneWaveFit trial =
        after(-algebra::solve_positive(normal, jacobian.transpose().lazyProduct(residual)));
    const double gain = 1 - trial.misfit() / fit.misfit();
    damping *= gain > 0 ? 0.3 : 20;
    if (gain > 0) {
      fit = std::move(trial);
    }
    if (std::abs(gain) < settled) {
      break;
    }
  }
  return fit;
}

PlaneWaveFit with_one_more(const ArraySpectra& data, const PlaneWaveFit& fit, double steepest) {
  const auto joined = [&](double slope) {
    std::vector<PlaneWave> waves = fit.waves;
    waves.push_back(
        {slope, algebra::principal_axes_3x3(stack_covariance(data, fit.residual, slope)).col(0)});
    return waves;
  };
  const auto score = [&](double slope) { return -with_waveforms(data, joined(slope)).misfit(); };
  return refined(data, joined(best_slope(data, steepest, score)));
}

// A wave with nearly the direct one's slope would only take over a part of it.
bool spares_direct_wave(const ArraySpectra& data, const PlaneWaveFit& fit, double first_slope) {
  constexpr double least_separation = 0.7;  // radians of phase across the array
  const double scale = slope_scale(data);
  const double direct = fit.waves.front().slope;
  return std::all_of(fit.waves.begin() + 1, fit.waves.end(), [&](const PlaneWave& wave) {
    return std::abs(wave.slope - direct) > least_separation * scale &&
           std::abs(wave.slope - first_slope) > std::abs(direct - first_slope);
  });
}

}  // namespace

double strongest_slope(const ArraySpectra& data, const Vector3& motion, double steepest) {
  return best_slope(data, steepest, [&](double slope) {
    return motion.dot(stack_covariance(data, data.values, slope) * motion);
  });
}

PlaneWaveFit fit_plane_waves(const ArraySpectra& data, const PlaneWave& direct, int count,
                             double steepest) {
  constexpr double most_left = 0.6;  // of the misfit, once another wave is added
  const double negligible = 1e-3 * data.values.squaredNorm();
  PlaneWaveFit fit = refined(data, {direct});
  while (std::ssize(fit.waves) < count && fit.misfit() > negligible) {
    PlaneWaveFit fuller = with_one_more(data, fit, steepest);
    if (!(fuller.misfit() < most_left * fit.misfit()) ||
        !spares_direct_wave(data, fuller, direct.slope)) {
      break;
    }
    fit = std::move(fuller);
  }
  return fit;
}

}  // namespace anisovsp::process
