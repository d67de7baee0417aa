#pragma once

#include <string_view>

#include "anisovsp/io/header_map.hpp"

namespace anisovsp::io {

inline constexpr std::size_t field_count = static_cast<std::size_t>(Field::fibre_distance) + 1;

/// What a field measures, which decides the scalar and the unit of its stored numbers.
enum class FieldKind : std::uint8_t {
  whole,
  axis,
  coordinate,
  height,
  distance,
  time,
  angle,
  factor
};

struct FieldFacts {
  std::string_view name;
  FieldKind kind;
  NumberType type = NumberType::int32;
  core::Index byte = 0;           ///< its default place in a SEG-Y trace header; 0 if it has none
  core::Index extended_byte = 0;  ///< of the double that overrides it in revision 2
  std::string_view alias{};       ///< a shorter heading for its column in a table
};

const FieldFacts& facts_of(Field field);

/// Values of a component or a force, besides 1, 2 and 3 for x, y and z.
inline constexpr double unknown_axis = 0;
inline constexpr double other_axis = -1;

/// The axis for which SEG-Y's trace code, or its source type, stands.
double standard_axis(Field field, double code);
/// Time breaks, sweeps, upholes and the like.
bool is_auxiliary_code(double trace_code);
bool is_dead_code(double trace_code);

}  // namespace anisovsp::io
