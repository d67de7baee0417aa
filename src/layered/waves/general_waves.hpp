#pragma once

#include "moduli.hpp"
#include "sextic.hpp"
#include "slab.hpp"

namespace anisovsp::layered {

/// A rock of any anisotropy, at one frequency and one azimuth of the wavenumber.
struct TurnedRock {
  TurnedRock(const RockAtFrequency& rock, double azimuth);

  FullMatrix zx;
  FullMatrix zz;
  FullMatrix zz_inverse;
  /// With these the motion obeys (q^2 + k mixed q + k^2 horizontal - inertia) u = 0.
  FullMatrix mixed;
  FullMatrix horizontal;
  FullMatrix inertia;
  FullMatrix pressure_moment;
};

/// The six plane waves of one horizontal wavenumber in such a rock.
class GeneralWaves {
 public:
  GeneralWaves(const TurnedRock& rock, double wavenumber, SexticSplitter& splitter);

  const Impedances<FullMatrix>& impedances() const { return impedances_; }
  SlabStiffness<FullMatrix> slab(double thickness) const;

 private:
  /// The waves that go one way, for which du/dz = -i K u.
  struct Family {
    std::array<Complex, 3> roots;
    FullMatrix linear;     ///< K - q0
    FullMatrix quadratic;  ///< (K - q0) (K - q1)

    /// exp(step K).
    FullMatrix propagator(Complex step) const;
  };

  Family down_;
  Family up_;
  Impedances<FullMatrix> impedances_;
};

}  // namespace anisovsp::layered
