#include "minimise.hpp"

namespace anisovsp::invert {
namespace {

void add_penalty(solver::Misfit& misfit, const Vector& weights, const Vector& offset) {
  misfit.value += weights.dot(offset.cwiseAbs2());
  misfit.gradient += weights.cwiseProduct(offset);
  misfit.curvature.diagonal() += weights;
}

}  // namespace

solver::Misfit by_unknowns(const solver::Misfit& by_constants, const Matrix& jacobian) {
  return {by_constants.value, jacobian.transpose() * by_constants.gradient,
          jacobian.transpose() * by_constants.curvature * jacobian};
}

solver::Solution minimise_over(Model& model, const TensorMisfit& misfit,
                               const solver::Options& options) {
  const Parametrisation& parametrisation = model.parametrisation;
  const Vector start = model.unknowns;
  const auto objective = [&](const Vector& unknowns) {
    const solver::Misfit by_constants = misfit(parametrisation.stiffness(unknowns));
    if (!std::isfinite(by_constants.value)) {
      return solver::Misfit{HUGE_VAL};
    }
    solver::Misfit whole = by_unknowns(by_constants, parametrisation.jacobian(unknowns));
    add_penalty(whole, Vector::Constant(start.size(), parametrisation.damping), unknowns - start);
    if (parametrisation.prior_weights.size() > 0) {
      add_penalty(whole, parametrisation.prior_weights, unknowns - parametrisation.prior_centre);
    }
    return whole;
  };
  solver::Solution solution = solver::minimise(objective, start, options);
  model.unknowns = solution.unknowns;
  return solution;
}

}  // namespace anisovsp::invert
