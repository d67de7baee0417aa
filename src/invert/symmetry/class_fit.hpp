#pragma once

#include <optional>

#include "invert/uncertainty/propagation.hpp"

/// Fitting a simpler rock to a tensor that is already estimated. With the estimate's own
/// information as the metric this equals, for enough rows, a fit to the rows themselves.
namespace anisovsp::invert {

struct Target {
  Stiffness stiffness;
  Matrix information;  ///< by the 21 constants
  Index rank = elastic::constant_count;

  solver::Misfit misfit(const Stiffness& other) const;
  /// Moves the member to the least misfit, and returns that.
  double attract(Member& member) const;
  Estimated estimated(const Member& member) const;
};

/// `variance_factor` widens the errors.
Target target_of(const Estimated& estimated, double variance_factor = 1);
/// A tensor with no errors, and the Frobenius norm as the metric.
Target exact_target(const Stiffness& stiffness);

/// With the axes free, unless they are given.
Member nearest_of_class(const Target& target, elastic::Symmetry symmetry,
                        const std::optional<Matrix3>& axes = {});

/// One fracture set in a host that is isotropic or, for `ti`, VTI. The fit comes with its
/// description.
std::pair<Member, QuantitiesOf> nearest_fractured(const Target& target, elastic::Symmetry host);

}  // namespace anisovsp::invert
