#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "anisovsp/survey/gathers.hpp"
#include "anisovsp/survey/observations.hpp"

namespace anisovsp::survey {

/// The waves of a rock with a vertical axis of symmetry.
enum class TiWave : std::uint8_t { p, sv, sh };

inline constexpr std::array ti_waves{TiWave::p, TiWave::sv, TiWave::sh};
inline const std::vector<std::string> ti_wave_names{"P", "SV", "SH"};

constexpr std::size_t index_of(TiWave wave) {
  return static_cast<std::size_t>(wave);
}

struct Traveltime {
  TiWave wave = TiWave::p;
  Point source = Point::Zero();
  Point receiver = Point::Zero();
  double time = unmeasured;   ///< s
  double error = unmeasured;  ///< s, one standard deviation
};

using Traveltimes = std::vector<Traveltime>;

}  // namespace anisovsp::survey
