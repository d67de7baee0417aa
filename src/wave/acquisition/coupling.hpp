#pragma once

#include <vector>

#include "anisovsp/wave/model.hpp"

/// Point forces and moment tensors, and their reciprocity with receivers (Aki and Richards, 2002).
/// A force F and a moment M at x0 act as the body force
///
///     f_i = F_i delta(x - x0) - M_ij d delta(x - x0) / dx_j.
namespace anisovsp::wave {

/// A mechanism at an offset from a source or a receiver.
struct Pole {
  Point offset;
  Mechanism mechanism;
};

/// How a source or a receiver holds on to the medium. As a receiver it reads the sum over its poles
/// of force . velocity + moment : gradient of velocity; as a source it does that much work. Since
/// one description serves both, any pair of them can trade places.
using Coupling = std::vector<Pole>;

/// How many traces' worth of sources a shot has: its forces, or its one mechanism.
Index sources_per_shot(const Study& study);
Coupling source_coupling(const Study& study, Index force);

/// The components of the gathers that a receiver fills: a lone one is the last.
core::Range recorded_components(const Study& study);
Coupling receiver_coupling(const Study& study, const Grid& grid, Index receiver, Index component);

/// How often what a receiver's coupling reads must be differentiated in time; -1 to integrate.
int time_derivatives(survey::Measurand measurand);

}  // namespace anisovsp::wave
