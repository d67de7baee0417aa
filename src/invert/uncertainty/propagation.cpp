#include "propagation.hpp"

#include <cmath>

namespace anisovsp::invert {

Matrix covariance_of(const Matrix& slopes, const solver::Uncertainty& uncertainty,
                     const Vector& tolerances) {
  constexpr double plausible = 0.3;  // how far the truth may lie along an unresolved combination
  const Matrix leaks = plausible * slopes * uncertainty.unseen;
  const Matrix resolved = slopes * uncertainty.covariance * slopes.transpose();
  Matrix covariance = resolved + leaks * leaks.transpose();
  for (Index index = 0; index < slopes.rows(); ++index) {
    const double allowed = std::max(std::sqrt(std::abs(resolved(index, index))), tolerances[index]);
    if (!(leaks.row(index).norm() <= allowed)) {
      covariance.row(index).setConstant(unmeasured);
      covariance.col(index).setConstant(unmeasured);
    }
  }
  return covariance;
}

ConstantMatrix covariance_of_constants(const Estimated& estimated) {
  constexpr double negligible = 0.005;  // as a share of the P modulus
  const double tolerance = negligible * typical_modulus(estimated.model.stiffness());
  return covariance_of(estimated.model.jacobian(), estimated.uncertainty,
                       Vector::Constant(elastic::constant_count, tolerance));
}

std::pair<Quantities, Matrix> with_correlations(const QuantitiesOf& quantities,
                                                const Estimated& estimated) {
  Quantities found = quantities(estimated.model.unknowns);
  const Index count = std::ssize(found);
  Vector periods(count);
  Vector tolerances(count);
  for (Index index = 0; index < count; ++index) {
    periods[index] = period_of(found[index].name);
    tolerances[index] = tolerance_of(found[index].name);
  }
  const auto changes = [&](const Vector& unknowns) {
    const Quantities moved = quantities(unknowns);
    Vector change(count);
    for (Index index = 0; index < count; ++index) {
      const double step = moved[index].value - found[index].value;
      change[index] = periods[index] > 0 ? std::remainder(step, periods[index]) : step;
    }
    return change;
  };
  const Matrix covariance = covariance_of(numerical_jacobian(changes, estimated.model.unknowns),
                                          estimated.uncertainty, tolerances);
  Vector sigma = covariance.diagonal().cwiseAbs().cwiseSqrt();
  for (Index index = 0; index < count; ++index) {
    const bool could_point_anywhere = periods[index] > 0 && sigma[index] > periods[index] / 6;
    if (std::isnan(sigma[index]) || could_point_anywhere) {
      found[index].value = sigma[index] = unmeasured;
    }
    found[index].sigma = sigma[index];
  }
  return {found, covariance.cwiseQuotient(sigma * sigma.transpose())};
}

Quantities with_errors(const QuantitiesOf& quantities, const Estimated& estimated) {
  return with_correlations(quantities, estimated).first;
}

}  // namespace anisovsp::invert
