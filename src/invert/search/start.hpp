#pragma once

#include "invert/misfit/row.hpp"

/// Where a fit starts when nothing is known about the rock.
namespace anisovsp::invert {

/// No stable isotropic rock exceeds sqrt(3) / 2, and a start must stay clear of that limit.
inline constexpr double largest_vs_over_vp = 0.8;

/// In km/s.
struct Speeds {
  double p = 0;
  double s = 0;
};

/// Typical of the rows. Throws an Error if they give no speed at all.
Speeds typical_speeds(const Rows& rows);

/// Gives every row a first plane wave, from what it has, from the P wave of its shot, and from the
/// speeds.
void seed_plane_waves(Rows& rows, const Speeds& speeds);

/// The tensor with every constant changed at random by about that share of its size.
Stiffness perturbed(const Stiffness& stiffness, double share, std::uint64_t key);

}  // namespace anisovsp::invert
