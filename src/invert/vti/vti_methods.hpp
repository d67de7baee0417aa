#pragma once

#include "anisovsp/elastic/parameters.hpp"
#include "anisovsp/invert/vti.hpp"
#include "invert/uncertainty/propagation.hpp"

namespace anisovsp::invert {

/// What is known of the vertical S speed beforehand, in km/s.
struct ShearPrior {
  double speed = 0;
  double sigma = 0;
};

/// vp0, epsilon, delta, eta, vs0, delta_vsp and eta_vsp.
Quantities vti_quantities(const elastic::Thomsen& thomsen);

/// Each fills in the parameters, the correlation and the fit, from rows that have their first plane
/// waves.
void fit_exact_vti(Rows rows, const Level& level, double typical_vp, const ShearPrior& prior,
                   bool fits_tilt, VtiEstimate& estimate);
void fit_weak_vti(const Rows& given, const Level& level, const ShearPrior& prior,
                  VtiEstimate& estimate);

/// Whether each row travels to one side of the well or the other.
std::vector<bool> sides_of(const Rows& rows);

/// The chance that two sets of rows pull so hard away from their common fit. Each is given as its
/// misfit there, by the unknowns.
double same_sides_probability(const solver::Misfit& one, const solver::Misfit& other,
                              const Vector& prior_weights, double misfit_excess);

}  // namespace anisovsp::invert
