#pragma once

#include "wave_profile.hpp"

/// Judging whether a profile can be believed.
namespace anisovsp::checkshot {

/// Throws an InputError if no rock is so fast or so slow, as when a unit is wrong.
void require_speeds_of_rock(const WaveProfile& wave, const std::string& name);

/// Whether S is slower than P as a direct wave is and, if a program picked it, found widely enough.
bool is_direct_shear(const WaveProfile& shear, const WaveProfile& p, bool is_automatic);

/// The single numbers that describe the fit, and its warnings.
void add_findings(const WaveProfile& wave, const Data& data, survey::Results& results);

}  // namespace anisovsp::checkshot
