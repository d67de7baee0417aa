#pragma once

#include <vector>

#include "anisovsp/survey/gathers.hpp"
#include "anisovsp/survey/medium.hpp"

/// Point forces and moment tensors, and their reciprocity with receivers (Aki and Richards, 2002).
/// A force F and a moment M at x0 act as the body force
///
///     f_i = F_i delta(x - x0) - M_ij d delta(x - x0) / dx_j.
namespace anisovsp::survey {

/// A mechanism at an offset from a source or a receiver.
struct Pole {
  Point offset;
  Mechanism mechanism;
};

/// How a source or a receiver holds on to the medium. As a receiver it reads the sum over its poles
/// of force . velocity + moment : gradient of velocity; as a source it does that much work. Since
/// one description serves both, any pair of them can trade places.
using Coupling = std::vector<Pole>;

/// A force of 1 N, or a geophone.
Coupling along_axis(Index axis);
Coupling hydrophone_in(const Rock& rock);
Coupling fibre_along(const std::vector<Point>& gauge, const Point& centre);

/// The components of the gathers that a receiver fills: a lone one is the last.
Range recorded_components(Measurand measurand);
/// How often what a receiver's coupling reads must be differentiated in time; -1 to integrate.
int time_derivatives(Measurand measurand);

}  // namespace anisovsp::survey
