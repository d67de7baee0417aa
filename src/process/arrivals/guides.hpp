#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "mixture.hpp"
#include "tracking.hpp"

/// Alignment by correlation with a pilot trace. Each level's waveform u is compared with the stack
/// s of its neighbours by the coherence |<u, s>| / (|u| |s|), and the phase of <u, s> gives the
/// shift between samples.
namespace anisovsp::process {

/// What the neighbouring levels say of the first wave at one level.
struct Guide {
  enum class Status : std::uint8_t {
    confirmed,  ///< the level has the same pulse as they, at `pulse`
    unlike,     ///< it has a clear peak where they expect one, but of another shape
    missing,    ///< it shows nothing; `pulse` only has the time at which the wave passes
  };

  Status status = Status::missing;
  /// The shape is that of the levels' stack, so noise and ringing at one level do not move it.
  Pulse pulse{};
  /// That gives the pulse. Noisy components count for less in it, so it is no polarization.
  Pattern pattern{Vector3::Zero(), Vector3::Zero()};
  double time_error = 0;
  double slowness = 0;  ///< s/m, its size along the well
};

inline bool is_confirmed(const std::optional<Guide>& guide) {
  return guide && guide->status == Guide::Status::confirmed;
}

/// Levels that a tile needs on either side for its guides, with itself.
inline constexpr Index levels_in_guide = 11;

/// For each level. None where no wave can be followed across the levels around it.
std::vector<std::optional<Guide>> guide_first_wave(const ShotArray& array);

}  // namespace anisovsp::process
