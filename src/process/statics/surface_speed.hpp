#pragma once

#include "anisovsp/core/reporter.hpp"
#include "process/slowness/time_field.hpp"

namespace anisovsp::process {

/// Sets the field's speeds at the sources, if none were given and the times show them. Warns where
/// the sources' elevations matter and the speeds stay unknown.
void estimate_surface_speeds(TimeField& field, const core::Reporter& reporter);

}  // namespace anisovsp::process
