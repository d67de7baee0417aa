#pragma once

#include <array>

#include "checkshot/types.hpp"

/// A linear Gaussian model whose noise and roughness are themselves estimated:
///
///     unknowns = mean + effects b + roughness,    data = jacobian (unknowns - mean) + noise
///
/// Here b is standard normal. The roughness is white plus a random walk in depth. The noise is the
/// known part, plus white noise, plus noise that neighbouring levels share, as interfering waves
/// give. The marginal likelihood sets those four amplitudes, and the posterior is averaged over
/// them, so that its errors include not knowing how smooth the rock is.
///
/// This is Gaussian process regression (Rasmussen and Williams, 2006).
namespace anisovsp::checkshot {

struct Prior {
  Vector mean;
  Matrix effects;  ///< each column is one standard deviation
  /// Covariances at a typical amplitude.
  Matrix white;
  Matrix walk;
};

/// One row for each station.
struct Equations {
  Matrix jacobian;
  Vector data;
  Vector known_variances;
  Vector depths;
  Vector levels;         ///< how many were averaged
  double typical_noise;  ///< beyond the known part
};

struct Posterior {
  Vector mean;
  Matrix covariance;

  /// Of the sum of the unknowns with these weights.
  Estimate sum(const Vector& weights) const;
};

class LinearFit {
 public:
  /// Logarithms, over the typical amplitudes of: white noise, shared noise, white roughness, walk.
  using Amplitudes = std::array<double, 4>;

  LinearFit(Prior prior, Equations equations);

  Amplitudes likeliest(Amplitudes start = {}) const;
  Vector mean(const Amplitudes& amplitudes) const;
  /// By Metropolis sampling with a fixed seed, from the likeliest amplitudes on.
  Posterior posterior(Amplitudes start) const;

 private:
  struct Solution;

  Solution solve(const Amplitudes& amplitudes) const;
  Matrix roughness(const Amplitudes& amplitudes) const;
  Vector mean(const Solution& solution, const Matrix& rough) const;
  Posterior posterior_at(const Amplitudes& amplitudes) const;

  Prior prior_;
  Equations equations_;
  Matrix effects_in_data_;
  std::array<Matrix, 4> shapes_;  // of the data's covariance, for each amplitude
};

}  // namespace anisovsp::checkshot
