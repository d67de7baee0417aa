#pragma once

#include "medium_range.hpp"
#include "shooting.hpp"

namespace anisovsp::wave {

double choose_spacing(const Study& study, const MediumRange& range);

/// The grid for one way of shooting, keeping whatever the study fixes. It has no zones yet.
Grid choose_grid(const Study& study, const ShootingScheme& scheme, double spacing);

/// The study's widths, or else 20 nodes and more on a face that waves graze.
void add_zones(const Study& study, const ShootingScheme& scheme, const MediumRange& range,
               Grid& grid);

Bounds physical_bounds(const Grid& grid);
/// With a little slack for rounding.
bool covers(const Grid& grid, const Bounds& bounds);

}  // namespace anisovsp::wave
