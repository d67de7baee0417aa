#pragma once

#include "stage/command.hpp"

/// The part of `sweep` that maps the errors of `vti`.
namespace anisovsp::stage {

/// The table [sweep.vti].
Option error_maps_option();
Outcome sweep_error_maps(const Invocation& call);

}  // namespace anisovsp::stage
