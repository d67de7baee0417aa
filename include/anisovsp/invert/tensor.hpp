#pragma once

#include <optional>

#include "anisovsp/invert/estimate.hpp"
#include "anisovsp/survey/results.hpp"

/// The analysis of a tensor that is given, and so has no errors.
namespace anisovsp::invert {

struct NearestRock {
  elastic::Stiffness stiffness;
  double distance = 0;  ///< percent
  elastic::Matrix3 axes;
  Quantities parameters;
};

/// In the Frobenius norm, with the axes free unless they are given.
NearestRock nearest_rock(const elastic::Stiffness& stiffness, elastic::Symmetry symmetry,
                         const std::optional<elastic::Matrix3>& axes = {});

/// The nearest rock with one fracture set in a host that is isotropic or, for `ti`, VTI.
Quantities nearest_fractures(const elastic::Stiffness& stiffness, elastic::Symmetry host);

/// `fast_azimuth` and `splitting` of the vertical S waves.
Quantities splitting_of(const elastic::Stiffness& stiffness);

/// The phase and group velocities and the polarizations of the three waves along each normal.
survey::Results wave_table(const elastic::Stiffness& stiffness,
                           const std::vector<elastic::Vector3>& normals);

}  // namespace anisovsp::invert
