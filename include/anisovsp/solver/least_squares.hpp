#pragma once

#include <Eigen/Core>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

/// Nonlinear least squares with few unknowns, each of a size near 1, on one rank.
namespace anisovsp::solver {

using Vector = Eigen::VectorXd;
using Matrix = Eigen::MatrixXd;

/// For residuals r in standard deviations, and their Jacobian J.
struct Misfit {
  double value = 0;    ///< r'r; not finite outside the valid domain
  Vector gradient{};   ///< J'r
  Matrix curvature{};  ///< J'J
};

enum class Method : std::uint8_t {
  /// Gauss-Newton in a trust region that has the shape of the errors.
  scaled_trust_region,
  /// The same in a sphere, which is More's form of Levenberg-Marquardt.
  levenberg_marquardt,
  conjugate_gradients,
};

struct Options {
  Method method = Method::scaled_trust_region;
  int most_iterations = 60;
  /// It has converged when the next step would lower the misfit by less than this. A small
  /// misfit scales it down, so that exact data are fitted exactly.
  double tolerance = 1e-4;
};

enum class Stop : std::uint8_t { converged, no_better_step, iteration_limit, invalid_start };

/// In the order of `Stop`.
inline const std::vector<std::string> stop_names{"converged", "no better step", "iteration limit",
                                                 "invalid start"};

struct Solution {
  Vector unknowns;
  Misfit misfit;
  Stop stop = Stop::converged;
  std::vector<double> history{};  ///< the misfit at the start and after each iteration
};

/// Through PETSc's TAO. Returns the best point at which it called `objective`.
Solution minimise(const std::function<Misfit(const Vector&)>& objective, const Vector& start,
                  const Options& options = {});

}  // namespace anisovsp::solver
