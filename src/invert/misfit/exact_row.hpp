#pragma once

#include "solver/robust_loss.hpp"
#include "sums.hpp"

/// The exact likelihood of a row: its distance from the nearest plane wave of the rock. The wave's
/// direction is found anew for each rock, which leaves the 21 constants as the only unknowns.
namespace anisovsp::invert {

struct RowFit {
  Ray ray;
  double chi_square = HUGE_VAL;
};

/// The nearest wave that can be reached from the row's present ray. Adds the row to the sums.
RowFit add_exact_row(const Christoffel& rock, const Row& row, const solver::RobustLoss& loss,
                     Sums& sums);

/// The nearest wave that can be reached from a normal.
RowFit nearest_wave(const Christoffel& rock, const Row& row, const Vector3& normal);

/// The wave along a normal that suits the row best.
RowFit wave_along(const Christoffel& rock, const Row& row, const Vector3& normal);

}  // namespace anisovsp::invert
