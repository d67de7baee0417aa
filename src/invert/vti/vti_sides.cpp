#include <cmath>

#include "algebra/directions.hpp"
#include "invert/uncertainty/coverage.hpp"
#include "vti_methods.hpp"

// A score test (Rao, 1948) of whether both sides of the well see one rock. A Gauss-Newton step
// lowers a misfit by g' H^-1 g. The statistic is the sum of that over the two sides, less that of
// all rows together, and is chi-square distributed if the sides agree.
namespace anisovsp::invert {

std::vector<bool> sides_of(const Rows& rows) {
  Matrix3 spread = Matrix3::Zero();
  for (const Row& row : rows) {
    spread += row.plane_wave.slowness * row.plane_wave.slowness.transpose();
  }
  const double line = algebra::principal_angle(spread.topLeftCorner<2, 2>());
  const Vector3 along(std::cos(line), std::sin(line), 0);
  std::vector<bool> sides;
  for (const Row& row : rows) {
    sides.push_back(row.plane_wave.slowness.dot(along) > 0);
  }
  return sides;
}

double same_sides_probability(const solver::Misfit& one, const solver::Misfit& other,
                              const Vector& prior_weights, double misfit_excess) {
  // The fall in misfit that a step of its own would bring, and how many unknowns it has for that.
  const auto gain_of = [&](const Vector& gradient, Matrix hessian) {
    hessian.diagonal() += prior_weights;
    const solver::Uncertainty own = solver::uncertainty(hessian, hessian, largest_error);
    return std::pair(gradient.dot(own.covariance * gradient), own.rank() - prior_weights.count());
  };
  const auto [one_gain, one_rank] = gain_of(one.gradient, one.curvature);
  const auto [other_gain, other_rank] = gain_of(other.gradient, other.curvature);
  const auto [common_gain, common_rank] =
      gain_of(one.gradient + other.gradient, one.curvature + other.curvature);
  if (one_rank <= 0 || other_rank <= 0) {
    return unmeasured;
  }
  return solver::chi_square_tail((one_gain + other_gain - common_gain) / misfit_excess,
                                 one_rank + other_rank - common_rank);
}

}  // namespace anisovsp::invert
