#include "residual_pattern.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "invert/misfit/residuals.hpp"

namespace anisovsp::invert {
namespace {

using Patch = std::tuple<Wave, int, int>;

Patch patch_of(const Row& row) {
  constexpr double polar_width = 15;
  constexpr double azimuth_width = 60;
  return {row.wave, static_cast<int>(elastic::polar_angle(row.plane_wave.slowness) / polar_width),
          static_cast<int>(elastic::azimuth_angle(row.plane_wave.slowness) / azimuth_width)};
}

}  // namespace

// The cluster-robust covariance over the usual one, as a mean over the combinations of unknowns.
// For independent errors that is the reduced chi-square or a little less.
double pattern_variance_factor(const Fit& fit) {
  constexpr Index least_rows = 200;
  constexpr double beyond_chance = 3;
  constexpr double least_factor = 1.2;  // a smaller one widens the errors by under 10%
  if (fit.form == Form::published || std::ssize(fit.rows) < least_rows) {
    return 1;
  }
  std::map<Patch, Rows> patches;
  for (const Row& row : fit.rows) {
    if (!row.is_outlier) {
      patches[patch_of(row)].push_back(row);
    }
  }
  const Stiffness stiffness = fit.model.stiffness();
  const Matrix jacobian = fit.model.jacobian();
  Matrix information = Matrix::Zero(jacobian.cols(), jacobian.cols());
  Matrix gradient_products = information;
  for (auto& [patch, rows] : patches) {
    const Fit part{std::move(rows), fit.model, fit.form};
    const solver::Misfit misfit = by_unknowns(part.misfit(stiffness), jacobian);
    information += misfit.curvature;
    gradient_products += misfit.gradient * misfit.gradient.transpose();
  }
  const Matrix covariance = solver::pseudo_inverse(information);
  const double ratio =
      (covariance * gradient_products).trace() / (covariance * information).trace();
  const double reduced = reduced_chi_square(fit.rows, jacobian.cols());
  const double factor = ratio / std::max(reduced, 1.0);
  return ratio > beyond_chance * reduced && factor > least_factor ? factor : 1;
}

}  // namespace anisovsp::invert
