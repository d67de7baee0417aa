#pragma once

#include "anisovsp/survey/medium.hpp"
#include "wave/kernels/stencil.hpp"
#include "wave/stepping/block.hpp"

/// The free surface lies on the nodes of `surface_cell`. The cells above it have no medium, and
/// hold mirror images: even ones of the velocities, and odd ones of the tractions. The derivative
/// of the one is then minus the transpose of that of the other, so energy is kept.
///
/// On the surface s_xz = s_yz = s_zz = 0. This is stress imaging (Levander, 1988; Graves, 1996).
namespace anisovsp::wave {

/// Fills the cells above the surface, of a row that starts at the top of the grid.
inline void mirror_row(float* row, bool is_halfway, float sign) {
  for (Index above = 1; above <= surface_cell; ++above) {
    row[surface_cell - above] = sign * row[surface_cell + above - (is_halfway ? 1 : 0)];
  }
}

/// Within the given rows, halos included.
void mirror_velocities(const Block& block, const Box& rows, int threads);
void mirror_tractions(const Block& block, const Box& rows, int threads);

/// The rock on the surface, where it stretches vertically just so much as to feel no stress.
survey::Rock free_to_stretch(const survey::Rock& rock);
/// That rock's dilatation, over its horizontal one. It is a mean over the two horizontal axes.
double surface_dilatation(const survey::Rock& rock);

}  // namespace anisovsp::wave
