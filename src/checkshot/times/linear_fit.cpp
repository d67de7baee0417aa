#include "linear_fit.hpp"

#include <algorithm>

#include "algebra/decompositions.hpp"
#include "anisovsp/core/random.hpp"

namespace anisovsp::checkshot {
namespace {

// Metres over which levels share noise: about half a wavelength.
constexpr double shared_noise_length = 30;
// Exact data would drive the amplitudes to zero, and the covariance singular.
constexpr double least_log_amplitude = -7;
// Beyond six times the typical roughness, bad picks would pass for thin beds.
constexpr double most_log_white_roughness = 1.8;

// A Lomax density, against the logarithm. It is flat near zero, so a part that the data cannot rule
// out stays in the errors, and its long tail lets the data overrule the typical amplitude.
double log_density_of_amplitude(double logarithm) {
  return logarithm < least_log_amplitude ? -HUGE_VAL
                                         : logarithm - 4 * std::log1p(std::exp(logarithm) / 3);
}

Matrix shared_noise_correlation(const Vector& depths) {
  const Matrix down = depths.replicate(1, depths.size());
  return (-(down - down.transpose()).array().abs() / shared_noise_length).exp();
}

// Casing that rings, or a wave that fades, makes part of a well noisier than the rest. That shows
// in how far each datum lies from the line through its neighbours.
Vector relative_noise(const Equations& equations) {
  constexpr Index window = 21;
  constexpr double by_chance = 1.6;
  constexpr double most = 10;
  const Vector& depths = equations.depths;
  const Vector& data = equations.data;
  if (data.size() < 2 * window) {
    return Vector::Ones(data.size());
  }
  std::vector<double> misses;
  for (Index row = 1; row + 1 < data.size(); ++row) {
    const double share = (depths[row] - depths[row - 1]) / (depths[row + 1] - depths[row - 1]);
    misses.push_back((data[row] - std::lerp(data[row - 1], data[row + 1], share)) /
                     std::hypot(1, share, 1 - share));
  }
  Vector spreads(data.size());
  for (Index row = 0; row < data.size(); ++row) {
    spreads[row] = local_spread(misses, row - 1, window);
  }
  const double quiet =
      std::max(by_chance * signal::quantile({spreads.begin(), spreads.end()}, 0.25),
               0.01 * equations.typical_noise);
  return (spreads / quiet).cwiseMax(1).cwiseMin(most);
}

}  // namespace

Estimate Posterior::sum(const Vector& weights) const {
  return {weights.dot(mean), std::sqrt(std::max(weights.dot(covariance * weights), 0.0))};
}

// Generalised least squares for the effects. They are kept out of the data's covariance, which
// their wide priors would leave ill-conditioned.
struct LinearFit::Solution {
  algebra::Cholesky data_covariance{};
  Matrix whitened_effects{};
  algebra::Cholesky information{};
  Vector effects{};
  Vector whitened_residuals{};
  double log_density = -HUGE_VAL;
};

LinearFit::LinearFit(Prior prior, Equations equations)
    : prior_(std::move(prior)),
      equations_(std::move(equations)),
      effects_in_data_(equations_.jacobian * prior_.effects) {
  const Matrix& jacobian = equations_.jacobian;
  const Vector noise = equations_.typical_noise * relative_noise(equations_);
  shapes_[0] = noise.cwiseAbs2().cwiseQuotient(equations_.levels).asDiagonal();
  shapes_[1] =
      noise.asDiagonal() * shared_noise_correlation(equations_.depths) * noise.asDiagonal();
  shapes_[2] = jacobian * prior_.white * jacobian.transpose();
  shapes_[3] = jacobian * prior_.walk * jacobian.transpose();
}

LinearFit::Solution LinearFit::solve(const Amplitudes& amplitudes) const {
  Matrix covariance = equations_.known_variances.asDiagonal();
  double log_prior = 0;
  for (std::size_t part = 0; part < amplitudes.size(); ++part) {
    covariance += std::exp(2 * amplitudes[part]) * shapes_[part];
    log_prior += log_density_of_amplitude(amplitudes[part]);
  }
  Solution solution;
  if (amplitudes[2] > most_log_white_roughness) {
    return solution;
  }
  const algebra::Cholesky& root = solution.data_covariance = algebra::Cholesky(covariance);
  if (!root.is_positive_definite()) {
    return solution;
  }
  const Matrix& design = solution.whitened_effects = root.solve_lower_columns(effects_in_data_);
  const Vector data = root.solve_lower(equations_.data);
  solution.information = algebra::Cholesky(design.transpose() * design +
                                           Matrix::Identity(design.cols(), design.cols()));
  solution.effects = solution.information.solve(design.transpose() * data);
  solution.whitened_residuals = data - design * solution.effects;
  solution.log_density =
      log_prior - (solution.whitened_residuals.squaredNorm() + solution.effects.squaredNorm()) / 2 -
      root.log_root_determinant() - solution.information.log_root_determinant();
  return solution;
}

// A search along each amplitude in turn, with ever shorter steps.
LinearFit::Amplitudes LinearFit::likeliest(Amplitudes start) const {
  constexpr double least_gain = 0.02;
  double best = solve(start).log_density;
  const auto improves = [&](std::size_t part, double step) {
    Amplitudes trial = start;
    trial[part] += step;
    const double density = solve(trial).log_density;
    if (density > best + least_gain) {
      start = trial;
      best = density;
      return true;
    }
    return false;
  };
  for (const double step : {1.0, 0.3}) {
    for (bool has_moved = true; has_moved;) {
      has_moved = false;
      for (std::size_t part = 0; part < start.size(); ++part) {
        has_moved = improves(part, -step) || improves(part, step) || has_moved;
      }
    }
  }
  return start;
}

Matrix LinearFit::roughness(const Amplitudes& amplitudes) const {
  return std::exp(2 * amplitudes[2]) * prior_.white + std::exp(2 * amplitudes[3]) * prior_.walk;
}

Vector LinearFit::mean(const Solution& solution, const Matrix& rough) const {
  const Vector weights = solution.data_covariance.solve_upper(solution.whitened_residuals);
  const Vector pull = equations_.jacobian.transpose() * weights;
  return prior_.mean + prior_.effects * solution.effects + rough * pull;
}

Vector LinearFit::mean(const Amplitudes& amplitudes) const {
  return mean(solve(amplitudes), roughness(amplitudes));
}

// The equations of universal kriging.
Posterior LinearFit::posterior_at(const Amplitudes& amplitudes) const {
  const Solution solution = solve(amplitudes);
  const Matrix rough = roughness(amplitudes);
  const Matrix seen = solution.data_covariance.solve_lower_columns(equations_.jacobian * rough);
  const Matrix left = prior_.effects.transpose() - solution.whitened_effects.transpose() * seen;
  const Matrix of_effects = solution.information.solve_lower_columns(left);
  return {mean(solution, rough),
          rough - seen.transpose() * seen + of_effects.transpose() * of_effects};
}

Posterior LinearFit::posterior(Amplitudes start) const {
  constexpr int samples = 24;
  constexpr int sweeps_between_samples = 5;
  core::Random random({0});
  double density = solve(start).log_density;
  const Index count = prior_.mean.size();
  Matrix means(count, samples);
  Matrix covariance = Matrix::Zero(count, count);
  for (int sample = 0; sample < samples; ++sample) {
    for (std::size_t move = 0; move < sweeps_between_samples * start.size(); ++move) {
      Amplitudes trial = start;
      // Steps of many sizes suit both the amplitudes that the data fix and those that they do not.
      const double reach = std::exp(random.uniform(-1.5, 0.7));
      trial[move % start.size()] += reach * random.normal();
      const double trial_density = solve(trial).log_density;
      if (std::log(random.uniform()) < trial_density - density) {
        start = trial;
        density = trial_density;
      }
    }
    const Posterior one = posterior_at(start);
    means.col(sample) = one.mean;
    covariance += one.covariance;
  }
  const Vector centre = means.rowwise().mean();
  means.colwise() -= centre;
  return {centre, (covariance + means * means.transpose()) / samples};
}

}  // namespace anisovsp::checkshot
