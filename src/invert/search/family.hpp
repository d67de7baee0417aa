#pragma once

#include <functional>

#include "anisovsp/solver/uncertainty.hpp"
#include "invert/misfit/row.hpp"

namespace anisovsp::invert {

using solver::Matrix;
using solver::Vector;

/// A parametrisation of the tensor, with unknowns of a size near 1.
struct Family {
  std::function<Stiffness(const Vector&)> stiffness;
  /// Of the 21 constants by the unknowns.
  std::function<Matrix(const Vector&)> jacobian;
  /// The rock's own axes, where it has any.
  std::function<Matrix3(const Vector&)> axes = [](const Vector&) { return Matrix3::Identity(); };
  /// What is known beforehand: an inverse variance for each unknown, or nothing.
  Vector prior_weights{};
  Vector prior_centre{};
  /// The weight of the pull towards where a minimisation starts.
  double pull = 1;
};

/// One tensor of a family.
struct Member {
  Family family;
  Vector unknowns;

  Stiffness stiffness() const { return family.stiffness(unknowns); }
  Matrix jacobian() const { return family.jacobian(unknowns); }
  /// From J'J by the constants to J'J by the unknowns, with the prior.
  Matrix reduced(const Matrix& information) const;
};

/// The mean of c11, c22 and c33.
double typical_modulus(const Stiffness& stiffness);

/// The tensor of the class that is nearest to `stiffness` in those axes.
Member member_of_class(const Stiffness& stiffness, elastic::Symmetry symmetry,
                       const Matrix3& axes = Matrix3::Identity(), bool turns_freely = true);

/// By central differences.
Matrix slopes_of(const std::function<Vector(const Vector&)>& function, const Vector& at);

/// A misfit with its derivatives by the 21 constants.
using TensorMisfit = std::function<solver::Misfit(const Stiffness&)>;

/// From derivatives by the constants to those by unknowns with that Jacobian.
solver::Misfit by_unknowns(const solver::Misfit& by_constants, const Matrix& jacobian);

/// Moves the member to the least misfit. A weak pull towards where it started holds what the data
/// cannot see; a second call removes what is left of that pull's effect on the rest.
solver::Solution minimise_over(Member& member, const TensorMisfit& misfit,
                               const solver::Options& options = {});

}  // namespace anisovsp::invert
