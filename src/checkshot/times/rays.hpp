#pragma once

#include "arrivals.hpp"
#include "cells.hpp"

namespace anisovsp::checkshot {

/// The length of the direct ray in each cell. It bends by Snell's law, and never turns up.
Vector lengths_in_cells(const Cells& cells, const Vector& slowness, const Arrival& arrival);

}  // namespace anisovsp::checkshot
