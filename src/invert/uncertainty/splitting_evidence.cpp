#include "splitting_evidence.hpp"

#include "invert/misfit/residuals.hpp"
#include "invert/misfit/sheets.hpp"
#include "invert/misfit/sums.hpp"

namespace anisovsp::invert {
namespace {

bool is_polarized_s(const Row& row) {
  return !row.is_p() && row.has_polarization();
}

double s_misfit_ratio(const Rows& rows) {
  double sum = 0;
  double expected = 0;
  for (const Row& row : rows) {
    if (is_polarized_s(row)) {
      sum += std::min(row.chi_square, outlier_chi_square);
      expected += row.degrees_of_freedom();
    }
  }
  return sum / expected;
}

}  // namespace

bool splits_measurably(const Fit& fit) {
  constexpr double least_gap = 0.01;
  const Christoffel rock(fit.model.stiffness());
  return std::ranges::any_of(fit.rows, [&](const Row& row) {
    return is_polarized_s(row) && shear_gap(rock, row) > least_gap;
  });
}

bool explains_s_polarizations(const Fit& exact, const Fit& linearised) {
  constexpr double margin = 0.6;  // in chi-square for each degree of freedom
  return s_misfit_ratio(exact.rows) < std::max(1.0, s_misfit_ratio(linearised.rows)) + margin;
}

Target with_splitting_held(Target target, const Fit& fit) {
  constexpr double relative_error = 0.1;  // of the mean splitting
  if (fit.form == Form::linearised) {
    return target;
  }
  const Christoffel rock(target.stiffness);
  NormalEquations gaps;
  for (const Row& row : fit.rows) {
    if (is_polarized_s(row) && !row.is_outlier) {
      const Vector3 normal = row.plane_wave.slowness.normalized();
      const Matrix3 polarizations = sheets_of(rock.at(normal)).polarizations;
      gaps.add_gradient(normal, polarizations.col(1), polarizations.col(1));
      gaps.add_gradient(normal, polarizations.col(2), -polarizations.col(2));
    }
  }
  const Vector slopes = gaps.total().gradient;
  if (const double sum = slopes.dot(target.stiffness.constants()); sum > 0) {
    const Vector whitened = slopes / (relative_error * sum);
    target.information += whitened * whitened.transpose();
  }
  return target;
}

}  // namespace anisovsp::invert
