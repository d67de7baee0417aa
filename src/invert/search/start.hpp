#pragma once

#include "invert/misfit/row.hpp"

/// Where a fit starts when nothing is known about the rock.
namespace anisovsp::invert {

/// In km/s.
struct Speeds {
  double p = 0;
  double s = 0;
};

/// Typical of the rows. Throws an Error if they give no speed at all.
Speeds typical_speeds(const Rows& rows);

/// Gives every row a first ray, from what it has, from the P wave of its shot, and from the speeds.
void seed_rays(Rows& rows, const Speeds& speeds);

/// The tensor with every constant changed at random by about that share of its size.
Stiffness perturbed(const Stiffness& stiffness, double share, std::uint64_t key);

}  // namespace anisovsp::invert
