#include "class_fit.hpp"

#include "invert/uncertainty/coverage.hpp"

namespace anisovsp::invert {

solver::Misfit Target::misfit(const Stiffness& other) const {
  const Vector difference = other.constants() - stiffness.constants();
  const Vector gradient = information * difference;
  return {difference.dot(gradient), gradient, information};
}

double Target::fit_model(Model& model) const {
  minimise_over(model, [&](const Stiffness& other) { return misfit(other); });
  return misfit(model.stiffness()).value;
}

Estimated Target::estimated(const Model& model) const {
  const Matrix reduced = model.reduced(information);
  return {model, solver::uncertainty(reduced, reduced, largest_error)};
}

Target target_of(const Estimated& estimated, double variance_factor) {
  const Matrix slopes = estimated.model.jacobian();
  const Matrix to_unknowns =
      solver::pseudo_inverse(slopes.transpose() * slopes) * slopes.transpose();
  return {
      estimated.model.stiffness(),
      to_unknowns.transpose() * estimated.uncertainty.information() * to_unknowns / variance_factor,
      estimated.uncertainty.rank()};
}

Target exact_target(const Stiffness& stiffness) {
  constexpr double sharpness = 1e10;
  const Vector weights = sharpness / stiffness.kelvin().squaredNorm() * elastic::multiplicities();
  return {stiffness, weights.asDiagonal()};
}

Model nearest_of_class(const Target& target, elastic::Symmetry symmetry,
                       const std::optional<Matrix3>& axes) {
  constexpr int starts = 3;
  const std::vector<Matrix3> tried =
      axes ? std::vector{*axes} : elastic::likely_axes(target.stiffness, symmetry, starts);
  Model best;
  double least = HUGE_VAL;
  for (const Matrix3& first_axes : tried) {
    Model model = model_of_class(target.stiffness, symmetry, first_axes, !axes);
    const double misfit = target.fit_model(model);
    if (!(misfit >= least)) {
      least = misfit;
      best = model;
    }
  }
  target.fit_model(best);
  return best;
}

}  // namespace anisovsp::invert
