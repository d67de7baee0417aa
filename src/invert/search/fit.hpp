#pragma once

#include "family.hpp"
#include "solver/robust_loss.hpp"

namespace anisovsp::invert {

/// Which misfit a row has. A row with no polarization always has the exact one.
enum class Form : std::uint8_t { linearised, exact, published };

struct Patience {
  int most_rounds = 8;
  double tolerance = 1e-3;
  bool estimates_errors = true;
  int most_iterations = 200;  ///< in each round
};

/// A level's rows and a tensor, as they are brought together. One such fit serves every estimate.
struct Fit {
  Rows rows;
  Member member;
  Form form = Form::exact;
  solver::Stop stop = solver::Stop::converged;
  std::vector<double> misfits{};
  /// Other minima that fit about as well. Their spread adds to the errors.
  std::vector<Stiffness> rivals{};

  /// The misfit of the rows that are not wild, at their present rays.
  solver::Misfit misfit(const Stiffness& stiffness, const solver::RobustLoss& loss = {}) const;
  /// One minimisation. It leaves each row with its ray and chi-square, and returns the misfit.
  double solve(const solver::RobustLoss& loss, const solver::Options& options = {});
  /// Gives each row its chi-square at the present tensor, and leaves its ray.
  void measure_rows();

  /// From far away to near the answer, with a loss that narrows as the fit improves.
  void approach();
  /// From near the answer: solves, then looks again at rows that fit badly and at the errors,
  /// until nothing changes.
  void settle(const Patience& patience = {});

  /// The floor under the errors of the Christoffel residual that goes with the form.
  double floor() const;
};

}  // namespace anisovsp::invert
