#pragma once

#include <array>
#include <span>

#include "trace_levels.hpp"

namespace anisovsp::process {

/// The three channels of one level, for one shot and force.
using StationLoudness = std::array<Loudness, survey::component_count>;

/// Whether a flat trace is a dead one. In records without noise, symmetry can keep a sound channel
/// at rest.
bool is_dead(const StationLoudness& station, Index component, int force_axis, const Vector3& ray);

/// Whether a trace is far noisier than the same channel of the neighbouring levels, and so noisy
/// that it would spoil their waves.
bool is_noisy(const StationLoudness& station, std::span<const StationLoudness> neighbours,
              Index component);

}  // namespace anisovsp::process
