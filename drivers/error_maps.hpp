#pragma once

#include "command.hpp"

/// The part of `sweep` that maps the errors of `vti`.
namespace anisovsp::drivers {

/// The table [sweep.vti].
Option error_maps_option();
Outcome run_error_maps(const Invocation& call);

}  // namespace anisovsp::drivers
