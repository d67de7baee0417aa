#include "anisovsp/invert/stiffness.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/core/error.hpp"
#include "estimators.hpp"
#include "invert/misfit/residuals.hpp"
#include "invert/profile/level_failure.hpp"
#include "invert/symmetry/description.hpp"
#include "invert/uncertainty/coverage.hpp"
#include "invert/uncertainty/residual_pattern.hpp"
#include "invert/uncertainty/splitting_evidence.hpp"
#include "invert/uncertainty/warnings.hpp"
#include "nearly_ti.hpp"

namespace anisovsp::invert {
namespace {

using elastic::Symmetry;

// A fit with its bias removed and its errors known.
struct AppraisedFit {
  Fit fit;
  double pattern_factor;
  // Errors that shots share can mimic a slight departure from TI, so that then tells nothing.
  std::optional<Model> hiding_ti;
  double variance_factor;
  Estimated estimated{};

  AppraisedFit(Fit settled, const StiffnessOptions& options)
      : fit(std::move(settled)),
        pattern_factor(pattern_variance_factor(fit)),
        hiding_ti(pattern_factor > 1 ? ti_that_hides_c66(fit) : std::nullopt),
        variance_factor(pattern_factor * (hiding_ti ? 1 : correct_bias(fit, options))) {
    compute_uncertainty(fit.model.stiffness());
  }

  void compute_uncertainty(const Stiffness& simple) {
    estimated = {fit.model, uncertainty_of(fit, hiding_ti ? hiding_ti->stiffness() : simple)};
    estimated.uncertainty.covariance *= variance_factor;
    for (const Stiffness& minimum : fit.other_minima) {
      const Vector apart = unknowns_towards(minimum);
      estimated.uncertainty.covariance +=
          apart * apart.transpose() / static_cast<double>(fit.other_minima.size());
    }
  }

  Vector unknowns_towards(const Stiffness& other) const {
    Model nearest = fit.model;
    exact_target(other).fit_model(nearest);
    return nearest.unknowns - fit.model.unknowns;
  }

  // A simpler class may hide combinations that the fitted rock seems to show, as TI hides c66
  // without horizontal S slownesses. Data so noisy that they hardly tell the classes apart say
  // little by accepting it. Those combinations then stay, with the spread that rocks have in them.
  void recompute_null_space(const Stiffness& simple) {
    constexpr double noisy = 0.045;  // both as shares of the P modulus
    constexpr double spread = 0.15;
    const Matrix own_covariance = estimated.uncertainty.covariance;
    compute_uncertainty(simple);
    solver::Uncertainty& strict = estimated.uncertainty;
    if (strict.unseen.cols() == 0 || strict.rank() == 0 || scenario_of(fit.rows) == 1) {
      return;
    }
    const double largest_variance = solver::eigensystem(strict.covariance).values.maxCoeff() *
                                    std::min(reduced_chi_square(fit.rows, strict.rank()), 1.0);
    if (largest_variance > noisy * noisy) {
      const Matrix hidden = spread * strict.unseen;
      strict = {own_covariance + hidden * hidden.transpose(), null_space_of_complete_rows(simple)};
    }
  }

  // What would stay unresolved if every row had its whole slowness.
  Matrix null_space_of_complete_rows(const Stiffness& simple) const {
    Fit whole = fit;
    for (Row& row : whole.rows) {
      row.slowness = row.plane_wave.slowness;
      row.is_measured.setOnes();
    }
    return uncertainty_of(whole, simple).unseen;
  }

  double misfit_excess() const {
    const double reduced = reduced_chi_square(fit.rows, estimated.uncertainty.rank());
    return fit.form != Form::published && reduced > 1 ? reduced : 1;
  }
};

void report_tensor(const AppraisedFit& appraised, const Level& level, StiffnessEstimate& estimate) {
  const Estimated& estimated = appraised.estimated;
  const Stiffness stiffness = estimated.model.stiffness();
  estimate.completed = stiffness.constants();
  estimate.covariance = covariance_of_constants(estimated);
  estimate.sigma = estimate.covariance.diagonal().cwiseAbs().cwiseSqrt();
  estimate.stiffness = estimate.sigma.array().isNaN().select(unmeasured, estimate.completed);
  estimate.error_widening = std::sqrt(appraised.pattern_factor);
  estimate.is_positive_definite = stiffness.is_positive_definite();
  estimate.fit = record_of(appraised.fit, level, estimated.uncertainty.rank());
}

Quantities fractures_of(const Target& target, double misfit_excess, Symmetry host) {
  const auto [model, quantities] = nearest_fractured(target, host);
  Quantities found = with_errors(quantities, target.estimated(model));
  found.push_back({"fracture_probability", test_against(target, model, misfit_excess).probability});
  return found;
}

// The second fit has only part of the first one's data, so its own errors bound the difference.
// It starts from the first one's plane waves, so that it does not stray to another minimum.
double flat_overburden_probability(Fit fit, const StiffnessOptions& options) {
  constexpr double variance_margin = 4;
  const Stiffness full = fit.model.stiffness();
  for (Row& row : fit.rows) {
    withhold(row, 3);
  }
  if (std::erase_if(fit.rows, [](const Row& row) { return row.degrees_of_freedom() < 1; }) > 0) {
    std::ranges::for_each(fit.rows, [](Row& row) { row.p_row = -1; });
  }
  if (degrees_of_freedom(fit.rows) <= elastic::constant_count) {
    return unmeasured;
  }
  fit = refit(fit, fit.model, options);
  const AppraisedFit local(fit.form == Form::exact ? with_c66_reconsidered(fit) : fit, options);
  if (is_nearly_ti(full)) {
    // Each constant's error is then good to a factor of two, and those of combinations are not.
    const Vector apart = local.estimated.model.stiffness().constants() - full.constants();
    const Vector variances = variance_margin * covariance_of_constants(local.estimated).diagonal();
    const double worst =
        apart.cwiseAbs2().cwiseQuotient(variances).maxCoeff<Eigen::PropagateNumbers>();
    return std::min(1.0, elastic::constant_count * solver::chi_square_tail(worst, 1));
  }
  const Target target = target_of(local.estimated);
  return solver::chi_square_tail(target.misfit(full).value / local.misfit_excess(), target.rank);
}

void fill_estimate(const survey::Observations& observations, const Level& level,
                   const StiffnessOptions& options, StiffnessEstimate& estimate) {
  Rows rows = rows_of(observations, level, options.errors, options.scenario);
  if (rows.empty() && std::ranges::any_of(level.rows, [&](Index row) {
        return !std::isnan(observations[row].along);
      })) {
    throw core::Error(
        "the rows have no polarizations, and a horizontal slowness only along their line, so any "
        "rock fits them; use vti, or --ignore-along to take px and py as they stand");
  }
  const Fit settled = fit_triclinic(std::move(rows), options);
  AppraisedFit triclinic(settled, options);
  const bool is_imposed = options.symmetry != Symmetry::triclinic;
  const double excess = triclinic.misfit_excess();
  Target target = target_of(triclinic.estimated);
  SymmetryChoice choice;
  if (options.ranks_symmetries) {
    choice = choose_symmetry(with_splitting_held(target, settled), excess, options.axes);
    triclinic.recompute_null_space(choice.model(choice.simplest).stiffness());
    target = target_of(triclinic.estimated);
  }
  estimate.singular_values = solver::singular_values(target.information);

  const AppraisedFit final =
      is_imposed ? AppraisedFit(refit(settled,
                                      nearest_of_class(with_splitting_held(target, settled),
                                                       options.symmetry, options.axes),
                                      options),
                                options)
                 : triclinic;
  report_tensor(final, level, estimate);
  if (options.ranks_symmetries) {
    Model simplest = choice.model(choice.simplest);
    target.fit_model(simplest);
    estimate.symmetry =
        described(choice, target, is_imposed ? options.symmetry : choice.simplest,
                  is_imposed ? final.estimated : target.estimated(simplest), is_imposed);
  }
  if (options.fracture_host) {
    estimate.fractures = fractures_of(target, excess, *options.fracture_host);
  }
  if (options.checks_overburden && estimate.fit.scenario < 3) {
    estimate.flat_overburden_probability = flat_overburden_probability(settled, options);
  }
}

}  // namespace

StiffnessEstimate estimate_stiffness(const survey::Observations& observations, const Level& level,
                                     const StiffnessOptions& options) {
  return estimate_or_failure<StiffnessEstimate>(level.depth, [&](StiffnessEstimate& estimate) {
    fill_estimate(observations, level, options, estimate);
    estimate.warnings = stiffness_warnings(estimate, options);
  });
}

}  // namespace anisovsp::invert
