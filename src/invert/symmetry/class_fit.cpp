#include "class_fit.hpp"

#include "invert/uncertainty/coverage.hpp"

namespace anisovsp::invert {

solver::Misfit Target::misfit(const Stiffness& other) const {
  const Vector difference = other.constants() - stiffness.constants();
  const Vector gradient = information * difference;
  return {difference.dot(gradient), gradient, information};
}

double Target::attract(Member& member) const {
  minimise_over(member, [&](const Stiffness& other) { return misfit(other); });
  return misfit(member.stiffness()).value;
}

Estimated Target::estimated(const Member& member) const {
  const Matrix reduced = member.reduced(information);
  return {member, solver::uncertainty(reduced, reduced, largest_error)};
}

Target target_of(const Estimated& estimated, double variance_factor) {
  const Matrix slopes = estimated.member.jacobian();
  const Matrix to_unknowns =
      solver::pseudo_inverse(slopes.transpose() * slopes) * slopes.transpose();
  return {
      estimated.member.stiffness(),
      to_unknowns.transpose() * estimated.uncertainty.information() * to_unknowns / variance_factor,
      estimated.uncertainty.rank()};
}

Target exact_target(const Stiffness& stiffness) {
  constexpr double sharpness = 1e10;
  const Vector weights = sharpness / stiffness.kelvin().squaredNorm() * elastic::multiplicities();
  return {stiffness, weights.asDiagonal()};
}

Member nearest_of_class(const Target& target, elastic::Symmetry symmetry,
                        const std::optional<Matrix3>& axes) {
  constexpr int starts = 3;
  const std::vector<Matrix3> tried =
      axes ? std::vector{*axes} : elastic::likely_axes(target.stiffness, symmetry, starts);
  Member best;
  double least = HUGE_VAL;
  for (const Matrix3& first_axes : tried) {
    Member member = member_of_class(target.stiffness, symmetry, first_axes, !axes);
    const double misfit = target.attract(member);
    if (!(misfit >= least)) {
      least = misfit;
      best = member;
    }
  }
  target.attract(best);
  return best;
}

}  // namespace anisovsp::invert
