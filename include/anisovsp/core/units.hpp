#pragma once

#include <numbers>

namespace anisovsp::core {

inline constexpr double pi = std::numbers::pi;
inline constexpr double metres_per_km = 1000;
inline constexpr double metres_per_foot = 0.3048;

constexpr double radians(double angle_in_degrees) {
  return angle_in_degrees * pi / 180;
}

constexpr double degrees(double angle_in_radians) {
  return angle_in_radians * 180 / pi;
}

/// GPa for each km^2/s^2 of density-normalised stiffness, at a density in kg/m^3.
constexpr double gpa_per_normalised(double density) {
  return density / 1000;
}

}  // namespace anisovsp::core
