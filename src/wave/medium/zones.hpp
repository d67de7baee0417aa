#pragma once

#include <array>
#include <vector>

#include "wave/stepping/storage.hpp"

/// Absorbing zones. A supergrid (Appeloe and Colonius, 2009; Petersson and Sjoegreen, 2014)
/// replaces d/dx by phi(x) d/dx, with a phi that falls from 1 to 0.01, and damps the waves that
/// this makes short. The zones of Cerjan et al. (1985) multiply the fields by a Gaussian taper at
/// each step.
namespace anisovsp::wave {

inline constexpr int dissipation_taps = 7;

/// What the absorber does along one axis, on the nodes or half a cell past them. The lists start at
/// the first cell held.
struct ZoneProfile {
  /// The supergrid multiplies derivatives along the axis by it, and Cerjan's zones the fields.
  std::vector<float> factor;
  /// The square root of the factor, and its inverse, weight a supergrid's interpolation.
  std::vector<float> root;
  std::vector<float> inverse_root;
  /// The supergrid's dissipation, as a stencil for each cell.
  std::array<std::vector<float>, dissipation_taps> dissipation;
};

struct Zones {
  Zones(const Storage& storage, const Counts& before, const Counts& after, bool is_supergrid);

  const ZoneProfile& along(int axis, bool is_halfway) const {
    return profiles[axis][is_halfway ? 1 : 0];
  }

  bool is_stretched;
  /// No dissipation reaches these cells.
  Box quiet;
  std::array<std::array<ZoneProfile, 2>, 3> profiles;
};

}  // namespace anisovsp::wave
