#pragma once

#include "moduli.hpp"
#include "slab.hpp"

namespace anisovsp::layered {

/// A rock with a vertical axis of symmetry, at one frequency. It is the same at every azimuth.
struct VtiRock {
  explicit VtiRock(const RockAtFrequency& rock);

  Complex c11;
  Complex c13;
  Complex c33;
  Complex c55;
  Complex c66;
  Complex over_c33;
  Complex over_c55;
  Complex inertia;
};

/// The plane waves of one horizontal wavenumber in such a rock.
class VtiWaves {
 public:
  VtiWaves(const VtiRock& rock, double wavenumber);

  const Impedances<VtiMatrix>& impedances() const { return impedances_; }
  SlabStiffness<VtiMatrix> slab(double thickness) const;

 private:
  /// The vertical wavenumbers of the downgoing P and SV waves, the smaller first.
  Complex smaller_;
  Complex larger_;
  /// For downgoing waves, du/dz = -i vertical_ u.
  VtiMatrix vertical_;
  Impedances<VtiMatrix> impedances_;
};

}  // namespace anisovsp::layered
