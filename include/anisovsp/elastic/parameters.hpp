#pragma once

#include "anisovsp/elastic/stiffness.hpp"

namespace anisovsp::elastic {

/// Thomsen's (1986) parameters of a transversely isotropic rock whose axis is x3.
struct Thomsen {
  double vp0 = 0;
  double vs0 = 0;
  double epsilon = 0;
  double delta = 0;
  double gamma = 0;
};

/// Tsvankin's (1997) parameters of an orthorhombic rock. `vs0` is the speed along x3 of the S wave
/// polarized along x1.
struct Tsvankin {
  double vp0 = 0;
  double vs0 = 0;
  double epsilon1 = 0;
  double epsilon2 = 0;
  double delta1 = 0;
  double delta2 = 0;
  double delta3 = 0;
  double gamma1 = 0;
  double gamma2 = 0;
};

/// These give the rock in its own axes; tilt it with `Stiffness::rotated`. A delta too negative for
/// any rock gives a tensor that is not positive definite.
Stiffness isotropic(double vp, double vs);
Stiffness from_thomsen(const Thomsen& parameters);
Stiffness from_tsvankin(const Tsvankin& parameters);

/// The parameters of a rock that is given in its own axes.
Thomsen to_thomsen(const Stiffness& stiffness);
Tsvankin to_tsvankin(const Stiffness& stiffness);

}  // namespace anisovsp::elastic
