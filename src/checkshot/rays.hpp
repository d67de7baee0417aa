#pragma once

#include "arrivals.hpp"
#include "cells.hpp"

namespace anisovsp::checkshot {

/// The time that the direct ray spends in each cell. It bends by Snell's law, and never turns up.
Vector times_in_cells(const Cells& cells, const Vector& slowness, const Arrival& arrival);

}  // namespace anisovsp::checkshot
