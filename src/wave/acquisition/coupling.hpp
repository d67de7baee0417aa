#pragma once

#include "anisovsp/wave/model.hpp"
#include "survey/coupling.hpp"

/// The sources and receivers of a study, as the grid takes them.
namespace anisovsp::wave {

using survey::Coupling;
using survey::Pole;

/// In a gridded medium, that of the nearest node.
survey::Rock rock_of_point(const survey::Medium& medium, const Grid& grid, const Point& position);

/// How many traces' worth of sources a shot has: its forces, or its one mechanism.
Index sources_per_shot(const Study& study);
Coupling source_coupling(const Study& study, Index force);
Coupling receiver_coupling(const Study& study, const Grid& grid, Index receiver, Index component);

}  // namespace anisovsp::wave
