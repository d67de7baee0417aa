#pragma once

#include <vector>

#include "anisovsp/core/random.hpp"
#include "anisovsp/elastic/stiffness.hpp"
#include "anisovsp/survey/observations.hpp"

/// Observations that a known rock would give.
namespace anisovsp::invert {

/// P, S1 and S2 along each normal, with the normals numbered as shots from 1.
survey::Observations plane_wave_rows(const elastic::Stiffness& stiffness,
                                     const std::vector<elastic::Vector3>& normals,
                                     double depth = 0);

/// P, S1 and S2 whose energy travels along each ray. Where a wavefront folds, or the S waves swap,
/// it is the wave found first from the ray's own direction.
survey::Observations ray_rows(const elastic::Stiffness& stiffness,
                              const std::vector<elastic::Vector3>& rays, double depth = 0);

/// Adds Gaussian noise to what was measured: `percent` of the slowness's length to each of its
/// components, and a tilt of `degrees` in each of two directions.
void add_noise(survey::Observation& row, double percent, double degrees, core::Random& random);

}  // namespace anisovsp::invert
