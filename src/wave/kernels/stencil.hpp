#pragma once

#include <array>
#include <numbers>

#include "anisovsp/core/range.hpp"

/// The staggered grid. Normal stresses lie on nodes, a velocity half a cell further along its own
/// axis, and a shear stress half a cell further along both of its axes.
namespace anisovsp::wave {

/// Of the pairs of points 1/2, 3/2, 5/2 and 7/2 cells away.
using PairWeights = std::array<float, 4>;

/// Eighth order.
inline constexpr PairWeights derivative_weights = {1225.0F / 1024, -245.0F / 3072, 49.0F / 5120,
                                                   -5.0F / 7168};

/// Fitted to the band that the grid resolves, where they are three times as good as Lagrange's.
inline constexpr PairWeights midpoint_weights = {0.607377F, -0.137428F, 0.035405F, -0.005354F};

/// How far one derivative or interpolation reaches.
inline constexpr core::Index stencil_reach = 4;
/// How far a shear stress reaches for shear strains: to the nodes and out again.
inline constexpr core::Index coupling_reach = 7;

/// The cell along z whose nodes lie on a free surface.
inline constexpr core::Index surface_cell = stencil_reach;

/// The longest stable step, in units of spacing over the fastest speed.
inline constexpr double courant_limit =
    std::numbers::inv_sqrt3 /
    (derivative_weights[0] - derivative_weights[1] + derivative_weights[2] - derivative_weights[3]);

/// The axes of the shear stresses yz, xz and xy, the one with the longer stride first.
inline constexpr std::array<std::array<int, 2>, 3> shear_axes = {{{1, 2}, {0, 2}, {0, 1}}};

/// Along which axes a field lies half a cell past the node.
using Stagger = std::array<bool, 3>;

inline constexpr Stagger node_stagger{};

constexpr Stagger velocity_stagger(int component) {
  return {component == 0, component == 1, component == 2};
}

constexpr Stagger shear_stagger(int shear) {
  return {shear != 0, shear != 1, shear != 2};
}

}  // namespace anisovsp::wave
