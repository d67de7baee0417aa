#pragma once

#include "anisovsp/elastic/waves.hpp"

namespace anisovsp::invert {

/// The plane wave whose energy travels along a unit ray, reached from that sheet's wave with the
/// ray as its normal. In a cusp it is one of the three, or the nearest that there is.
elastic::PlaneWave wave_of_ray(const elastic::Stiffness& stiffness, const elastic::Vector3& ray,
                               int sheet);

}  // namespace anisovsp::invert
