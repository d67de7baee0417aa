#pragma once

#include "wave/stepping/box.hpp"

/// A sweep takes a tile of whole rows at a time and moves through it along x, so that the planes
/// which a stencil needs again are still in the cache.
namespace anisovsp::wave {

inline constexpr Index plain_tile_rows = 50;
/// More, since a triclinic sweep repeats some work around the edge of each tile.
inline constexpr Index coupled_tile_rows = 100;
/// The rows that each stage of a triclinic sweep does before the next takes its turn.
inline constexpr Index band_rows = 8;
/// The rows of two planes whose stresses relax straight after their update, while still in the
/// cache.
inline constexpr Index relaxing_rows = 8;
/// A tile in which the stresses follow the velocities. In fewer rows, its edges cost more than the
/// second pass over memory that it saves.
inline constexpr Index joint_tile_planes = 4;
inline constexpr Index least_joint_tile_rows = 40;
inline constexpr Index most_joint_tile_rows = 100;

}  // namespace anisovsp::wave
