#pragma once

#include "sweep.hpp"

/// The part of `sweep` that maps the errors of `vti`.
namespace anisovsp::drivers {

/// The table [sweep.vti].
Option error_maps_option();
SweepFindings sweep_error_maps(const Invocation& call, const parallel::Checkpoint& checkpoint);

}  // namespace anisovsp::drivers
