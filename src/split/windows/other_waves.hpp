#pragma once

#include "split/record.hpp"

namespace anisovsp::split {

/// Whether a wave of this slowness, in s/m down the well, may be taken for S.
bool is_allowed(double slowness, const Options& options);

/// Takes P and tube waves out of the horizontal components. They are the plane waves that move
/// along the well, which S does not, so a dead vertical component hides them. Returns the energy
/// that went.
double remove_axial_waves(Record& record, const Options& options);

/// Takes out plane waves whose slowness is not allowed, such as those that travel upward. Returns
/// the energy that went.
double remove_stray_waves(Record& record, const Options& options);

}  // namespace anisovsp::split
