#pragma once

#include <optional>

#include "invert/uncertainty/propagation.hpp"

/// Fitting a simpler rock c(m) to a tensor c0 that is already estimated, by minimising
///
///     (c(m) - c0)' H (c(m) - c0),
///
/// where H is the inverse of the estimate's covariance. For enough rows this equals a fit to the
/// rows themselves. If the simpler rock is true, the minimum is chi-square distributed, with a
/// degree of freedom for each unknown that was given up (Wald, 1943).
namespace anisovsp::invert {

struct Target {
  Stiffness stiffness;
  Matrix information;  ///< by the 21 constants
  Index rank = elastic::constant_count;

  solver::Misfit misfit(const Stiffness& other) const;
  /// Moves the model to the least misfit, and returns that.
  double fit_model(Model& model) const;
  Estimated estimated(const Model& model) const;
};

/// `variance_factor` widens the errors.
Target target_of(const Estimated& estimated, double variance_factor = 1);
/// A tensor with no errors, and the Frobenius norm as the metric.
Target exact_target(const Stiffness& stiffness);

/// With the axes free, unless they are given.
Model nearest_of_class(const Target& target, elastic::Symmetry symmetry,
                       const std::optional<Matrix3>& axes = {});

/// One fracture set in a host that is isotropic or, for `ti`, VTI. The fit comes with its
/// description.
std::pair<Model, QuantitiesOf> nearest_fractured(const Target& target, elastic::Symmetry host);

}  // namespace anisovsp::invert
