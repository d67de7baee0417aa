#pragma once

#include "anisovsp/split/profile.hpp"

namespace anisovsp::split {

double splitting_percent(double fast_velocity, double slow_velocity);
double thomsen_gamma(double fast_velocity, double slow_velocity);

/// Sets both speeds, and the values that follow from them. Errors are left as they are.
void set_speeds(double fast_velocity, double slow_velocity, Window& window);
/// Sets the fast azimuth, and the slow one at a right angle to it.
void set_azimuth(const Measured& fast_azimuth, Window& window);
/// Forgets what was measured, and keeps what is known about the window itself.
void reset(Verdict verdict, Window& window);

/// The grade that the coherence and the errors earn.
Grade grade_of(const Window& window);

}  // namespace anisovsp::split
