#pragma once

#include "time_field.hpp"

namespace anisovsp::process {

/// Sets the error of picks that state none to the one that explains how a sample of them scatters.
void estimate_usual_errors(TimeField& field);

}  // namespace anisovsp::process
