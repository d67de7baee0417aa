#pragma once

#include <string>
#include <vector>

#include "anisovsp/split/profile.hpp"

/// Pictures of shear-wave splitting, each returned as the bytes of a PNG file.
namespace anisovsp::report {

/// One depth of a cross-dipole sonic log, in m, m/s and degrees. NaN is not logged.
struct DipoleSample {
  double depth;
  double fast_velocity;
  double slow_velocity;
  double fast_azimuth;
};

/// The speeds, gamma and the fast azimuth against depth, over a log if there is one.
std::string splitting_profile_picture(const split::Profile& profile,
                                      const std::vector<DipoleSample>& log);

/// The azimuthal velocity spectra of some windows, with their picks.
std::string splitting_spectra_picture(const split::Profile& profile,
                                      const std::vector<core::Index>& windows);

/// Particle motion before and after the correction, for some windows of a single-event method, with
/// the confidence region where the method has one.
std::string particle_motion_picture(const split::Profile& profile,
                                    const std::vector<core::Index>& windows);

}  // namespace anisovsp::report
