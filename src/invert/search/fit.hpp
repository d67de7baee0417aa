#pragma once

#include "minimise.hpp"
#include "solver/robust_loss.hpp"

/// The robust fit of a tensor c to the rows of one level. It minimises
///
///     sum over rows of loss(chi^2(c))
///
/// by iteratively reweighted least squares (Holland and Welsch, 1977). Between minimisations it
/// marks the outliers and estimates the errors that were not given.
namespace anisovsp::invert {

/// Which misfit a row has. A row with no polarization always has the exact one.
enum class Form : std::uint8_t { linearised, exact, published };

struct StoppingCriteria {
  int most_rounds = 8;
  double tolerance = 1e-3;
  bool estimates_errors = true;
  int most_iterations = 200;  ///< in each round
};

/// A level's rows and a tensor, as they are brought together. One such fit serves every estimate.
struct Fit {
  Rows rows;
  Model model;
  Form form = Form::exact;
  solver::Stop stop = solver::Stop::converged;
  std::vector<double> misfits{};
  /// Other minima that fit about as well. Their spread adds to the errors.
  std::vector<Stiffness> other_minima{};

  /// The misfit of the rows that are not outliers, at their present plane waves.
  solver::Misfit misfit(const Stiffness& stiffness, const solver::RobustLoss& loss = {}) const;
  /// One minimisation. It leaves each row with its plane wave and chi-square, and returns the
  /// misfit.
  double solve(const solver::RobustLoss& loss, const solver::Options& options = {});
  /// Gives each row its chi-square at the present tensor, and leaves its plane wave.
  void measure_rows();

  /// From far away to near the answer, with a loss that narrows as the fit improves.
  void approach();
  /// From near the answer: solves, then looks again at rows that fit badly and at the errors,
  /// until nothing changes.
  void settle(const StoppingCriteria& stopping = {});

  /// The floor under the errors of the Christoffel residual that goes with the form.
  double floor() const;
};

}  // namespace anisovsp::invert
