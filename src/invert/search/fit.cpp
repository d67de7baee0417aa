#include "fit.hpp"

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>
#include <utility>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"
#include "invert/misfit/linearised_row.hpp"
#include "invert/misfit/published_row.hpp"
#include "invert/misfit/residuals.hpp"
#include "invert/misfit/sheets.hpp"

namespace anisovsp::invert {
namespace {

Form form_of(const Row& row, Form form) {
  return row.has_polarization() ? form : Form::exact;
}

struct Evaluation {
  solver::Misfit misfit;
  std::vector<RowFit> fits;
};

Evaluation evaluate(const Rows& rows, Form form, const Stiffness& stiffness,
                    const solver::RobustLoss& loss, solver::Method method) {
  const Christoffel rock(stiffness);
  NormalEquations sums;
  std::vector<RowFit> fits;
  fits.reserve(rows.size());
  for (const Row& row : rows) {
    const Form own = form_of(row, form);
    if (row.is_outlier) {
      fits.push_back({row.plane_wave, row.chi_square});
    } else if (own == Form::exact) {
      fits.push_back(add_exact_row(rock, row, loss, sums));
    } else if (own == Form::linearised) {
      fits.push_back(add_linearised_row(rock, row, loss, sums));
    } else {
      fits.push_back(add_published_row(rock, row, method, sums));
    }
  }
  return {sums.total(), std::move(fits)};
}

// An S wave moves nearly across its normal. In a shale that normal may be far from the P wave's.
std::vector<Vector3> normals_across_polarization(const Row& row) {
  const Vector3 vertical(0, 0, std::copysign(1.0, row.slowness.z()));
  const Vector3 steepest = vertical - vertical.dot(row.polarization) * row.polarization;
  std::vector<Vector3> normals;
  for (int degrees = -60; degrees <= 60 && steepest.norm() > 0.1; degrees += 20) {
    normals.emplace_back(Eigen::AngleAxisd(core::radians(degrees), row.polarization) *
                         steepest.normalized());
  }
  return normals;
}

// Other normals from which a row might reach a better wave.
std::vector<Vector3> restarts(const Rows& rows, const Row& row) {
  constexpr double search_cone = core::radians(10);  // around a normal that was not measured
  std::vector<Vector3> normals;
  Vector3 centre = row.slowness.normalized();
  double radius = 2 * row.slowness_error;
  if (!row.has_slowness()) {
    const Vector3 own = row.plane_wave.slowness.normalized();
    centre = row.p_row < 0 ? own : rows[row.p_row].plane_wave.slowness.normalized();
    centre.z() = std::copysign(centre.z(), own.z());
    radius = search_cone;
    if (!row.is_p() && row.has_polarization()) {
      normals = normals_across_polarization(row);
    }
    if (row.p_row < 0 && !row.is_p()) {
      normals.emplace_back(-own.x(), -own.y(), own.z());
    }
  }
  normals.push_back(centre);
  for (int eighth = 0; eighth < 8; ++eighth) {
    const double angle = eighth * core::pi / 4;
    const Vector3 aside = tangents(centre) * Eigen::Vector2d(std::cos(angle), std::sin(angle));
    normals.push_back((centre + radius * aside).normalized());
  }
  return normals;
}

// Returns whether a row that counts found a clearly better wave.
bool restart_poor_rows(Rows& rows, const Stiffness& stiffness) {
  const Christoffel rock(stiffness);
  const double usual = std::max(misfit_ratio(rows), 1e-9);
  bool has_changed = false;
  for (Row& row : rows) {
    if (!row.is_outlier && row.chi_square < usual * (4 + 2 * row.degrees_of_freedom())) {
      continue;
    }
    RowFit best = nearest_wave(rock, row, row.plane_wave.slowness.normalized());
    const double clearly_better = best.chi_square - std::max(0.5 * usual, 1e-4);
    for (const Vector3& normal : restarts(rows, row)) {
      const RowFit other = nearest_wave(rock, row, normal);
      if (other.chi_square < std::min(best.chi_square, clearly_better)) {
        best = other;
        has_changed = has_changed || !row.is_outlier;
      }
    }
    row.plane_wave = best.plane_wave;
    row.chi_square = best.chi_square;
  }
  return has_changed;
}

void refresh_lengths(Rows& rows) {
  for (Row& row : rows) {
    row.slowness_length = row.has_slowness() ? row.slowness_length : row.plane_wave.slowness.norm();
  }
}

}  // namespace

solver::Misfit Fit::misfit(const Stiffness& stiffness, const solver::RobustLoss& loss) const {
  return evaluate(rows, form, stiffness, loss, solver::Method::scaled_trust_region).misfit;
}

double Fit::solve(const solver::RobustLoss& loss, const solver::Options& options) {
  Evaluation best{{HUGE_VAL}, {}};
  const auto misfit_at = [&](const Stiffness& stiffness) {
    Evaluation trial = evaluate(rows, form, stiffness, loss, options.method);
    solver::Misfit found = trial.misfit;
    if (found.value < best.misfit.value) {
      best = std::move(trial);
      // The next trial starts from these plane waves, but a linearised row stays where it was
      // expanded.
      for (std::size_t index = 0; index < rows.size(); ++index) {
        if (form_of(rows[index], form) != Form::linearised) {
          rows[index].plane_wave = best.fits[index].plane_wave;
        }
      }
    }
    return found;
  };
  const solver::Solution solution = minimise_over(model, misfit_at, options);
  stop = solution.stop;
  if (stop == solver::Stop::invalid_start) {
    throw core::Error("the fit came to a tensor in which a measured wave cannot travel");
  }
  misfits.insert(misfits.end(), solution.history.begin() + (misfits.empty() ? 0 : 1),
                 solution.history.end());
  for (std::size_t index = 0; index < rows.size(); ++index) {
    rows[index].plane_wave = best.fits[index].plane_wave;
    rows[index].chi_square = best.fits[index].chi_square;
  }
  return best.misfit.value;
}

void Fit::measure_rows() {
  const Christoffel rock(model.stiffness());
  NormalEquations unused;
  for (Row& row : rows) {
    row.chi_square = form_of(row, form) == Form::exact
                         ? nearest_wave(rock, row, row.plane_wave.slowness.normalized()).chi_square
                         : add_linearised_row(rock, row, {}, unused).chi_square;
  }
}

void Fit::approach() {
  constexpr double usual_chi_square = 5;
  constexpr int most_rounds = 6;
  measure_rows();
  double ratio = std::max(misfit_ratio(rows), 1.0);
  const int least_rounds = scenario_of(rows) == 1 ? 1 : 3;
  for (int round = 1; round <= most_rounds; ++round) {
    solve({usual_chi_square * ratio}, {.most_iterations = 30, .tolerance = 0.3});
    const double before = std::exchange(ratio, std::max(misfit_ratio(rows), 1.0));
    if (round >= least_rounds && ratio > before / 2) {
      break;
    }
  }
}

void Fit::settle(const StoppingCriteria& stopping) {
  misfits.clear();
  double ratio = std::max(misfit_ratio(rows), 1.0);
  for (int round = 1;; ++round) {
    // The first round need not be close, as its outliers are still in.
    solve({outlier_chi_square * ratio}, {.most_iterations = stopping.most_iterations,
                                         .tolerance = (round == 1 ? 50 : 1) * stopping.tolerance});
    if (round == stopping.most_rounds) {
      return;
    }
    bool has_changed = round == 1;
    if (form == Form::exact) {
      has_changed = restart_poor_rows(rows, model.stiffness()) || has_changed;
    } else {
      measure_rows();
    }
    has_changed = mark_outliers(rows) || has_changed;
    const bool has_new_errors =
        stopping.estimates_errors &&
        estimate_errors(rows, model.stiffness(), model.unknowns.size(), floor());
    if (!has_changed && !has_new_errors) {
      return;
    }
    if (round == 1) {
      refresh_lengths(rows);
    }
    if (has_new_errors) {
      measure_rows();
    }
    ratio = std::max(misfit_ratio(rows), 1.0);
  }
}

double Fit::floor() const {
  return form == Form::linearised ? smooth_floor : exact_floor;
}

}  // namespace anisovsp::invert
