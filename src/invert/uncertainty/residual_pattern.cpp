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
  return {row.wave, static_cast<int>(elastic::polar_angle(row.ray.slowness) / polar_width),
          static_cast<int>(elastic::azimuth_angle(row.ray.slowness) / azimuth_width)};
}

}  // namespace

// The cluster-robust covariance over the usual one, as a mean over the combinations of unknowns.
// For independent errors that is the reduced chi-square or a little less.
double pattern_variance_factor(const Fit& fit) {
  constexpr Index least_rows = 200;
  constexpr double beyond_chance = 3;
  if (fit.form == Form::published || std::ssize(fit.rows) < least_rows) {
    return 1;
  }
  std::map<Patch, Rows> patches;
  for (const Row& row : fit.rows) {
    if (!row.is_wild) {
      patches[patch_of(row)].push_back(row);
    }
  }
  const Stiffness stiffness = fit.member.stiffness();
  const Matrix jacobian = fit.member.jacobian();
  Matrix information = Matrix::Zero(jacobian.cols(), jacobian.cols());
  Matrix pulls = information;
  for (auto& [patch, rows] : patches) {
    const Fit part{std::move(rows), fit.member, fit.form};
    const solver::Misfit misfit = by_unknowns(part.misfit(stiffness), jacobian);
    information += misfit.curvature;
    pulls += misfit.gradient * misfit.gradient.transpose();
  }
  const Matrix covariance = solver::pseudo_inverse(information);
  const double ratio = (covariance * pulls).trace() / (covariance * information).trace();
  const double reduced = reduced_chi_square(fit.rows, jacobian.cols());
  const double factor = ratio / std::max(reduced, 1.0);
  return ratio > beyond_chance * reduced && factor > 1.2 ? factor : 1;
}

}  // namespace anisovsp::invert
