#pragma once

#include <vector>

#include "anisovsp/tomo/tomography.hpp"
#include "tomo/rays/sheet.hpp"

/// What can be told from the picks before any ray is traced.
namespace anisovsp::tomo {

struct Waves {
  bool p = false;
  bool sv = false;
  bool sh = false;

  bool travel_in(const Rock& rock) const;
};

Waves waves_in(const survey::Traveltimes& picks);

/// Of the straight line, in degrees.
double angle_from(Axis axis, const survey::Traveltime& pick);
Axis nearer_axis(const survey::Traveltimes& picks);

/// An isotropic rock with the median straight-line speeds, and vs0 = vp0 / 2 if one is missing.
Rock typical_rock(const survey::Traveltimes& picks);

/// Refuses rays that an image cannot stand for, and warns of those that it distorts.
void require_near_plane(const Mesh& mesh, const survey::Traveltimes& picks,
                        const core::Reporter& reporter);

survey::Traveltimes chosen_picks(const survey::Traveltimes& picks, const std::vector<Index>& which);

}  // namespace anisovsp::tomo
