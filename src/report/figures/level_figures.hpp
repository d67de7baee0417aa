#pragma once

#include "report/arrays.hpp"
#include "report/drawing/axes.hpp"

/// The figures of one level of an estimate.
namespace anisovsp::report {

/// With their errors, and beside the truth where that is known.
Figure constants_figure(const Results& results, Index level);
/// Measured against predicted slownesses and polarizations, and maps of the residuals.
void add_fit_figures(Content& content, const Results& results, Index level);
/// Convergence, singular values, correlations and the ranking of the symmetry classes.
Figure diagnostics_figure(const Results& results, Index level);
/// Convergence and the correlations of Thomsen's parameters.
Figure vti_diagnostics_figure(const Results& results, Index level);
/// P speed, S splitting and fast polarization. The rock must be positive definite.
Figure stereograms_figure(const elastic::Stiffness& rock);

}  // namespace anisovsp::report
