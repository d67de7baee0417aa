#pragma once

#include "anisovsp/elastic/stiffness.hpp"

namespace anisovsp::elastic {

/// One set of parallel fractures as linear-slip interfaces (Schoenberg and Sayers, 1995) that slip
/// alike in every direction along their plane.
struct FractureSet {
  double strike = 0;  ///< the plane dips to the right of it
  double dip = 90;
  /// Z c / (1 + Z c) for the excess compliance Z, with the host's c11 and c44 as c. From 0 to 1.
  double normal_weakness = 0;
  double tangential_weakness = 0;
};

/// The host is isotropic or VTI.
Stiffness with_fractures(const Stiffness& host, const FractureSet& fractures);

/// The density of penny-shaped cracks that gives the tangential weakness, to first order.
double crack_density(const Stiffness& host, const FractureSet& fractures);

/// The normal over the tangential compliance: near 1 for dry or gas-filled cracks, and near 0 for
/// isolated ones that hold liquid.
double fluid_indicator(const Stiffness& host, const FractureSet& fractures);

/// The inverse of those two: the weaknesses, in a set of that strike and dip.
FractureSet with_cracks(const Stiffness& host, FractureSet fractures, double density,
                        double indicator);

}  // namespace anisovsp::elastic
