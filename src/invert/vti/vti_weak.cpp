#include <algorithm>
#include <cmath>

#include "anisovsp/core/units.hpp"
#include "invert/search/estimators.hpp"
#include "invert/uncertainty/coverage.hpp"
#include "vti_methods.hpp"

// The slowness-polarization method for weak anisotropy (Grechka and Mateeva, 2007):
//
//     q = cos(psi) (1 + delta_VSP sin^2(psi) + eta_VSP sin^4(psi)) / vp0.
//
// Here q is the vertical slowness of P, and psi is the angle of its polarization from the vertical.
// It is linear in three coefficients, and is fitted by plain least squares on q.
namespace anisovsp::invert {
namespace {

Vector3 weak_terms(const Row& row) {
  const double cosine = std::abs(row.polarization.z());
  const double sine_squared = 1 - cosine * cosine;
  return cosine * Vector3(1, sine_squared, sine_squared * sine_squared);
}

double weak_residual(const Row& row, const Vector3& coefficients) {
  return weak_terms(row).dot(coefficients) - std::abs(row.slowness.z());
}

double weak_variance(const Row& row) {
  const double sine = row.polarization.head<2>().norm();
  return std::pow(row.slowness_sigma(), 2) +
         std::pow(row.slowness_length * sine * row.polarization_error, 2);
}

// The unknowns are the three coefficients and vs0.
Quantities weak_quantities(const Vector& unknowns) {
  const double vp0 = 1 / unknowns[0];
  const double f0 = 1 / (1 - std::pow(unknowns[3] / vp0, 2));
  const double delta = unknowns[1] * vp0 / (f0 - 1);
  const double eta = unknowns[2] * vp0 / (2 * f0 - 1);
  return vti_quantities({vp0, unknowns[3], delta + eta * (1 + 2 * delta), delta, 0});
}

// Errors that were not given take their size from the residuals.
void scale_weak_errors(Rows& rows, const Vector3& coefficients) {
  double sum = 0;
  for (const Row& row : rows) {
    sum += std::pow(weak_residual(row, coefficients), 2) / weak_variance(row);
  }
  const double factor = std::max(std::sqrt(sum / static_cast<double>(rows.size() - 3)), 1e-4);
  for (Row& row : rows) {
    row.slowness_error *= row.has_given_slowness_error ? 1 : factor;
    row.polarization_error *= row.has_given_polarization_error ? 1 : factor;
    row.chi_square = std::pow(weak_residual(row, coefficients), 2) / weak_variance(row);
    row.plane_wave.slowness.z() =
        std::copysign(weak_terms(row).dot(coefficients), row.slowness.z());
  }
}

double weak_sides_probability(const Rows& rows, const Vector3& coefficients, double misfit_excess) {
  const std::vector<bool> sides = sides_of(rows);
  std::array<solver::Misfit, 2> halves;
  halves.fill({0, Vector::Zero(3), Matrix::Zero(3, 3)});
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const Row& row = rows[index];
    solver::Misfit& half = halves.at(sides[index] ? 1 : 0);
    half.gradient += weak_terms(row) * weak_residual(row, coefficients) / weak_variance(row);
    half.curvature += Matrix3(weak_terms(row) * weak_terms(row).transpose() / weak_variance(row));
  }
  return same_sides_probability(halves[0], halves[1], Vector::Zero(3), misfit_excess);
}

}  // namespace

void fit_weak_vti(const Rows& given, const Level& level, const ShearPrior& prior,
                  VtiEstimate& estimate) {
  Rows rows = given;
  Matrix3 products = Matrix3::Zero();
  Vector3 projections = Vector3::Zero();
  for (const Row& row : rows) {
    products += weak_terms(row) * weak_terms(row).transpose();
    projections += weak_terms(row) * std::abs(row.slowness.z());
  }
  const Vector3 coefficients = Matrix3(solver::pseudo_inverse(products)) * projections;
  scale_weak_errors(rows, coefficients);
  Matrix3 scatter = Matrix3::Zero();
  for (const Row& row : rows) {
    scatter += weak_variance(row) * weak_terms(row) * weak_terms(row).transpose();
  }
  Matrix information = Matrix::Zero(4, 4);
  information.topLeftCorner<3, 3>() =
      products * Matrix3(solver::pseudo_inverse(scatter)) * products;
  information(3, 3) = 1 / (prior.sigma * prior.sigma);
  const Model model{
      {}, Eigen::Vector4d(coefficients[0], coefficients[1], coefficients[2], prior.speed)};
  const auto [parameters, correlation] = with_correlations(
      weak_quantities, {model, solver::uncertainty(information, information, largest_error)});
  estimate.parameters = parameters;
  estimate.correlation = correlation.topLeftCorner<4, 4>();
  estimate.fit = record_of({rows, model}, level, 3);
  estimate.same_sides_probability =
      weak_sides_probability(rows, coefficients, std::fmax(estimate.fit.reduced_chi_square, 1));
}

}  // namespace anisovsp::invert
