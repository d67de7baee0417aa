#include "splitting_evidence.hpp"

#include <numbers>

#include "residuals.hpp"
#include "sheets.hpp"
#include "sums.hpp"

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
      sum += std::min(row.chi_square, wild_chi_square);
      expected += row.degrees_of_freedom();
    }
  }
  return sum / expected;
}

}  // namespace

bool are_sv_and_sh(const Rows& rows) {
  double sum = 0;
  double count = 0;
  for (const Row& row : rows) {
    if (is_polarized_s(row)) {
      const Vector3 sh = row.ray.slowness.cross(Vector3::UnitZ()).normalized();
      const double from_sv = std::asin(std::min(1.0, std::abs(sh.dot(row.polarization))));
      const double miss = std::min(from_sv, std::numbers::pi / 2 - from_sv);
      sum += std::min(std::pow(miss / row.polarization_error, 2), wild_chi_square);
      count += 1;
    }
  }
  return sum < 2.5 * count;
}

bool explains_s_polarizations(const Fit& exact, const Fit& linearised) {
  return s_misfit_ratio(exact.rows) < std::max(1.0, s_misfit_ratio(linearised.rows)) + 0.6;
}

Target with_splitting_held(Target target, const Fit& fit) {
  if (fit.form == Form::linearised) {
    return target;
  }
  const Christoffel rock(target.stiffness);
  Sums gaps;
  for (const Row& row : fit.rows) {
    if (is_polarized_s(row) && !row.is_wild) {
      const Vector3 normal = row.ray.slowness.normalized();
      const Matrix3 polarizations = sheets_of(rock.at(normal)).polarizations;
      gaps.add_gradient(normal, polarizations.col(1), polarizations.col(1));
      gaps.add_gradient(normal, polarizations.col(2), -polarizations.col(2));
    }
  }
  const Vector slopes = gaps.total().gradient;
  if (const double sum = slopes.dot(target.stiffness.constants()); sum > 0) {
    const Vector whitened = slopes / (0.1 * sum);
    target.information += whitened * whitened.transpose();
  }
  return target;
}

}  // namespace anisovsp::invert
