#include "robust_fit.hpp"

#include "algebra/decompositions.hpp"
#include "anisovsp/signal/statistics.hpp"

namespace anisovsp::process {
namespace {

// From the median, so that outliers do not count.
double typical_residual(const Eigen::VectorXd& residuals, double fitted_terms) {
  const double count = as_real(residuals.size());
  if (count - fitted_terms < 0.5) {
    return 0;
  }
  return robust_spread({residuals.begin(), residuals.end()}) *
         std::sqrt(count / (count - fitted_terms));
}

}  // namespace

LinearFit fit_robustly(const LinearProblem& problem) {
  constexpr int most_rounds = 8;
  constexpr double half_weight_at = 3;
  constexpr double settled = 0.1;  // the largest change of a weight
  // In units of the errors and the priors, the prior's precision is the identity.
  const Eigen::MatrixXd design =
      problem.errors.cwiseInverse().asDiagonal() * problem.design * problem.priors.asDiagonal();
  const Eigen::VectorXd values = problem.values.cwiseQuotient(problem.errors);
  const Eigen::MatrixXd identity = Eigen::MatrixXd::Identity(design.cols(), design.cols());

  LinearFit fit;
  Eigen::VectorXd weights = problem.first_weights;
  if (weights.size() == 0) {
    weights.setOnes(values.size());
  }
  for (int round = 0; round < most_rounds; ++round) {
    const Eigen::MatrixXd weighted = design.transpose() * weights.asDiagonal();
    fit.covariance = algebra::solve_positive(weighted.lazyProduct(design) + identity, identity);
    fit.coefficients = fit.covariance.lazyProduct((weighted * values).eval());
    fit.residuals = values - design.lazyProduct(fit.coefficients);
    fit.fitted_terms = as_real(design.cols()) - fit.covariance.trace();
    fit.scatter = typical_residual(fit.residuals, fit.fitted_terms);
    const double scale = half_weight_at * std::max(1.0, fit.scatter);
    const Eigen::VectorXd next = 1 / (1 + (fit.residuals / scale).array().square().square());
    if ((next - weights).cwiseAbs().maxCoeff() < settled) {
      break;
    }
    weights = next;
  }
  fit.coefficients.array() *= problem.priors.array();
  fit.covariance = problem.priors.asDiagonal() * fit.covariance * problem.priors.asDiagonal();
  fit.covariance *= square(std::max(1.0, fit.scatter));
  return fit;
}

}  // namespace anisovsp::process
