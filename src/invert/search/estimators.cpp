#include "estimators.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"
#include "anisovsp/elastic/parameters.hpp"
#include "anisovsp/signal/statistics.hpp"
#include "continuation.hpp"
#include "invert/misfit/linearised_row.hpp"
#include "invert/misfit/published_row.hpp"
#include "invert/misfit/residuals.hpp"
#include "invert/symmetry/description.hpp"
#include "invert/uncertainty/bias.hpp"
#include "invert/uncertainty/splitting_evidence.hpp"
#include "nearly_ti.hpp"
#include "start.hpp"

namespace anisovsp::invert {
namespace {

using elastic::Symmetry;

bool has_all_errors(const Rows& rows) {
  return std::ranges::all_of(rows, [](const Row& row) {
    return row.has_given_slowness_error &&
           (row.has_given_polarization_error || !row.has_polarization());
  });
}

Fit first_fit(Rows rows, const std::optional<Stiffness>& start, Form form) {
  const Speeds speeds = typical_speeds(rows);
  seed_plane_waves(rows, speeds);
  const Stiffness first = start.value_or(elastic::isotropic(speeds.p, speeds.s));
  return {std::move(rows), model_of_class(first, Symmetry::triclinic), form};
}

// Speeds alone do not say which S wave is polarized which way, and a wrong guess is a local
// minimum. So they are approached from several rocks, and the best is kept.
Fit best_of_many_starts(const Fit& first) {
  constexpr int starts = 10;
  constexpr double nudge = 1e-3;   // of the first start, just enough to part its S waves
  constexpr double spread = 0.04;  // of the others; both are shares of each constant
  std::vector<Fit> fits;
  double best_ratio = HUGE_VAL;
  for (int start = 0; start < starts; ++start) {
    Fit fit = first;
    fit.model =
        model_of_class(perturbed(first.model.stiffness(), start == 0 ? nudge : spread, start),
                       Symmetry::triclinic);
    if (std::isfinite(fit.misfit(fit.model.stiffness()).value)) {
      fit.approach();
      best_ratio = std::min(best_ratio, misfit_ratio(fit.rows));
      fits.push_back(std::move(fit));
    }
  }
  if (fits.empty()) {
    throw core::Error("no rock near the start carries these waves");
  }
  const solver::RobustLoss loss{outlier_chi_square * std::max(best_ratio, 1e-9)};
  std::vector<double> misfits(fits.size());
  std::ranges::transform(fits, misfits.begin(), [&](const Fit& fit) {
    return fit.misfit(fit.model.stiffness(), loss).value;
  });
  return fits[std::ranges::min_element(misfits) - misfits.begin()];
}

// In an isotropic rock an S wave may have any polarization, which the exact likelihood cannot fit.
bool looks_isotropic(const Fit& fit) {
  const Stiffness stiffness = fit.model.stiffness();
  const Target target{stiffness, information_of(fit.rows, stiffness, smooth_floor)};
  Model isotropic = model_of_class(stiffness, Symmetry::isotropic);
  const double excess = std::max(misfit_ratio(fit.rows), has_all_errors(fit.rows) ? 1 : 1e-8);
  return solver::chi_square_tail(target.fit_model(isotropic) / excess,
                                 elastic::constant_count - 2) >= significance;
}

Fit better_of_both_forms(Fit linearised) {
  linearised.settle();
  Fit exact = linearised;
  exact.form = Form::exact;
  exact.settle({.most_rounds = 2, .tolerance = 0.01, .estimates_errors = false});
  if (!explains_s_polarizations(exact, linearised) || !splits_measurably(exact)) {
    return linearised;
  }
  exact.settle();
  return exact;
}

Fit by_likelihood(Rows rows, const std::optional<Stiffness>& start) {
  const Index polarized = std::ranges::count_if(rows, &Row::has_polarization);
  const bool has_s_polarizations = std::ranges::any_of(
      rows, [](const Row& row) { return !row.is_p() && row.has_polarization(); });
  const bool has_s = !std::ranges::all_of(rows, &Row::is_p);
  const bool is_ambiguous = has_s && (!has_s_polarizations || 4 * polarized < std::ssize(rows));
  Fit fit = first_fit(std::move(rows), start, Form::linearised);
  if (is_ambiguous) {
    fit = best_of_many_starts(fit);
  } else {
    approach_by_continuation(fit);
    fit.approach();
  }
  if (has_s_polarizations && looks_isotropic(fit)) {
    return better_of_both_forms(std::move(fit));
  }
  fit.form = Form::exact;
  settle_by_continuation(fit);
  fit.settle();
  return with_c66_reconsidered(std::move(fit));
}

void solve_published(Fit& fit, Estimator estimator) {
  const solver::Options options =
      estimator == Estimator::nested
          ? solver::Options{solver::Method::conjugate_gradients, 500}
          : solver::Options{estimator == Estimator::linear ? solver::Method::scaled_trust_region
                                                           : solver::Method::levenberg_marquardt,
                            100};
  fit.misfits.clear();
  fit.solve({}, options);
  fit.solve({}, options);
  for (double& misfit : fit.misfits) {
    misfit *= residual_unit * residual_unit;
  }
}

Fit as_published(Rows rows, const StiffnessOptions& options) {
  if (!has_all_errors(rows)) {
    // These estimators have no measure of the errors, and their error bars need one.
    rows = by_likelihood(rows, options.start).rows;
  }
  const bool is_linear = options.estimator == Estimator::linear;
  Fit fit = first_fit(std::move(rows), options.start, Form::published);
  std::erase_if(fit.rows, [&](const Row& row) {
    return !row.has_polarization() || (is_linear && !row.has_slowness());
  });
  if (fit.rows.empty()) {
    throw core::Error("no row has the polarization{} that this estimator needs",
                      is_linear ? " and the whole slowness" : "");
  }
  for (Row& row : fit.rows) {
    row.is_outlier = false;
    row.p_row = -1;
  }
  solve_published(fit, options.estimator);
  return fit;
}

}  // namespace

Fit fit_triclinic(Rows rows, const StiffnessOptions& options) {
  constexpr Index least_data = 4;
  if (degrees_of_freedom(rows) < least_data) {
    throw core::Error("too few rows: {} can be used", rows.size());
  }
  return options.estimator == Estimator::maximum_likelihood
             ? by_likelihood(std::move(rows), options.start)
             : as_published(std::move(rows), options);
}

Fit refit(Fit fit, const Model& start, const StiffnessOptions& options) {
  fit.model = start;
  if (fit.form == Form::published) {
    solve_published(fit, options.estimator);
  } else {
    fit.measure_rows();
    fit.settle();
  }
  return fit;
}

double correct_bias(Fit& fit, const StiffnessOptions& options) {
  const bool is_biased = fit.form == Form::exact && scenario_of(fit.rows) > 1;
  return is_biased && options.corrects_bias ? remove_bias(fit, {options.seed, 0xB1A5}) : 1;
}

FitRecord record_of(const Fit& fit, const Level& level, Index rank) {
  Rows rows = fit.rows;
  if (fit.form == Form::published) {
    const Christoffel rock(fit.model.stiffness());
    for (Row& row : rows) {
      const RowFit nearest = nearest_wave(rock, row, row.plane_wave.slowness.normalized());
      row.plane_wave = nearest.plane_wave;
      row.chi_square = nearest.chi_square;
    }
  }
  FitRecord record{fit.stop, fit.misfits, reduced_chi_square(rows, rank)};
  record.scenario = surveyed_scenario_of(rows);
  std::vector<double> slowness_errors;
  std::vector<double> polarization_errors;
  auto next = rows.begin();
  for (const Index source : level.rows) {
    RowResidual& residual = record.rows.emplace_back(RowResidual{source});
    if (next == rows.end() || next->source != source) {
      continue;
    }
    const Row& row = *next++;
    const double sense = std::copysign(1.0, row.plane_wave.polarization.dot(row.polarization));
    residual = {source, row.plane_wave.slowness, sense * row.plane_wave.polarization,
                row.chi_square, row.is_outlier};
    slowness_errors.push_back(100 * row.slowness_error);
    if (row.has_polarization()) {
      polarization_errors.push_back(core::degrees(row.polarization_error));
    }
  }
  record.slowness_error = signal::quantile(slowness_errors, 0.5);
  record.polarization_error =
      polarization_errors.empty() ? unmeasured : signal::quantile(polarization_errors, 0.5);
  return record;
}

}  // namespace anisovsp::invert
