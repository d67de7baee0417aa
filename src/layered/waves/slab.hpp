#pragma once

#include "matrices.hpp"

/// The dynamic stiffness of a slab (Kausel and Roesset, 1981; Rokhlin and Wang, 2002). It is built
/// from waves that decay along their way, so nothing overflows however thick the slab or however
/// evanescent the waves. It never uses the polarization of a single wave, so it holds where two S
/// waves have one speed.
namespace anisovsp::layered {

/// The traction on a horizontal plane over the motion, for waves that all go one way.
template <typename Matrix>
struct Impedances {
  Matrix down;
  Matrix up;
};

/// The tractions on the two faces from their motions:
///
///     t_top = top u_top + top_from_bottom u_bottom
///     t_bottom = bottom_from_top u_top + bottom u_bottom
template <typename Matrix>
struct SlabStiffness {
  Matrix top;
  Matrix top_from_bottom;
  Matrix bottom_from_top;
  Matrix bottom;
};

/// `descent` carries the motion of downgoing waves from the top to the bottom, and `ascent` that
/// of upgoing waves back.
template <typename Matrix>
SlabStiffness<Matrix> slab_stiffness(const Impedances<Matrix>& impedances, const Matrix& descent,
                                     const Matrix& ascent) {
  const Matrix round_trip = ascent * descent;
  const Matrix reverberation = inverse_of(identity_less(round_trip));
  const Matrix contrast = impedances.down - impedances.up;
  const Matrix at_top = contrast * reverberation;
  const Matrix transmitted = descent * reverberation;
  const Matrix at_bottom = contrast * transmitted;
  return {impedances.up + at_top, -(at_top * ascent), at_bottom,
          impedances.up - at_bottom * ascent};
}

/// Two slabs as one, with the motion of their contact eliminated.
inline SlabStiffness<VtiMatrix> joined(const SlabStiffness<VtiMatrix>& upper,
                                       const SlabStiffness<VtiMatrix>& lower) {
  const VtiMatrix compliance = inverse_of(lower.top - upper.bottom);
  const VtiMatrix from_top = compliance * upper.bottom_from_top;
  const VtiMatrix from_bottom = -(compliance * lower.top_from_bottom);
  return {upper.top + upper.top_from_bottom * from_top, upper.top_from_bottom * from_bottom,
          lower.bottom_from_top * from_top, lower.bottom + lower.bottom_from_top * from_bottom};
}

/// By reciprocity, reversing the wavenumber transposes a matrix. The frame then turns half round.
inline void reverse_wavenumber_of(FullMatrix& m) {
  m.transposeInPlace();
  m.topRightCorner<2, 1>() = -m.topRightCorner<2, 1>();
  m.bottomLeftCorner<1, 2>() = -m.bottomLeftCorner<1, 2>();
}

inline void reverse_wavenumber_of(SlabStiffness<FullMatrix>& slab) {
  const FullMatrix downward = slab.bottom_from_top;
  slab.bottom_from_top = -slab.top_from_bottom;
  slab.top_from_bottom = -downward;
  for (FullMatrix* part : {&slab.top, &slab.top_from_bottom, &slab.bottom_from_top, &slab.bottom}) {
    reverse_wavenumber_of(*part);
  }
}

}  // namespace anisovsp::layered
