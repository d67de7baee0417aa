#pragma once

#include <vector>

#include "anisovsp/elastic/stiffness.hpp"

namespace anisovsp::elastic {

/// The normals along which the two S waves have one speed.
struct Singularities {
  std::vector<Vector3> normals;  ///< none points up
  /// False if they fill lines or everything, as in TI and isotropic rock. The normals are then
  /// samples.
  bool are_isolated = true;
};

Singularities shear_singularities(const Stiffness& stiffness);

}  // namespace anisovsp::elastic
