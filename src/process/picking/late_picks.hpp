#pragma once

#include "anisovsp/process/picking.hpp"

namespace anisovsp::process {

/// With no polarization, a first arrival is taken for P. Where P of the far shots sinks into the
/// noise, as it soon does on a fibre, that arrival is S. This drops such picks, by their lateness
/// beside the nearer shots at the same level.
void drop_late_first_arrivals(PickingResult& result);

}  // namespace anisovsp::process
