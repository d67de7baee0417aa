#include "fields.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "io/tables/text_file.hpp"

namespace anisovsp::io {
namespace {

// In the order of Field.
constexpr std::array<FieldFacts, field_count> field_facts{{
    {"trace", FieldKind::whole},
    {"record", FieldKind::whole, NumberType::int32, 9, 0, "ffid"},
    {"channel", FieldKind::whole, NumberType::int32, 13},
    {"trace_code", FieldKind::whole, NumberType::int16, 29},
    {"component", FieldKind::axis, NumberType::int16, 29},
    {"receiver", FieldKind::whole, NumberType::int32, 0, 0, "level"},
    {"shot", FieldKind::whole, NumberType::int32, 17, 0, "shot_number"},
    {"force", FieldKind::axis, NumberType::int16, 217},
    {"elevation_scalar", FieldKind::whole, NumberType::int16, 69},
    {"coordinate_scalar", FieldKind::whole, NumberType::int16, 71},
    {"coordinate_units", FieldKind::whole, NumberType::int16, 89},
    {"time_scalar", FieldKind::whole, NumberType::int16, 215},
    {"source_east", FieldKind::coordinate, NumberType::int32, 73, 337, "easting"},
    {"source_north", FieldKind::coordinate, NumberType::int32, 77, 345, "northing"},
    {"source_elevation", FieldKind::height, NumberType::int32, 45, 289, "elevation"},
    {"source_depth", FieldKind::height, NumberType::int32, 49, 297, "depth"},
    {"source_azimuth", FieldKind::angle, NumberType::int16, 0, 0, "azimuth"},
    {"receiver_east", FieldKind::coordinate, NumberType::int32, 81, 353, "easting"},
    {"receiver_north", FieldKind::coordinate, NumberType::int32, 85, 361, "northing"},
    {"receiver_elevation", FieldKind::height, NumberType::int32, 41, 273, "elevation"},
    {"receiver_depth", FieldKind::height, NumberType::int32, 0, 0, "depth"},
    {"receiver_md", FieldKind::height, NumberType::int32, 0, 0, "md"},
    {"receiver_azimuth", FieldKind::angle, NumberType::int16, 0, 0, "azimuth"},
    {"start", FieldKind::time, NumberType::int16, 109},
    {"static", FieldKind::time, NumberType::int16},
    {"gain", FieldKind::factor, NumberType::int16, 0, 0, "polarity"},
    {"weighting", FieldKind::whole, NumberType::int16},
    {"fibre_distance", FieldKind::distance, NumberType::int32, 0, 0, "distance"},
}};

}  // namespace

const FieldFacts& facts_of(Field field) {
  return field_facts[static_cast<std::size_t>(field)];
}

const std::vector<std::string>& field_names() {
  static const std::vector<std::string> names = [] {
    std::vector<std::string> all(field_count);
    std::ranges::transform(field_facts, all.begin(), &FieldFacts::name);
    return all;
  }();
  return names;
}

std::optional<double> axis_code(std::string_view word) {
  static const std::vector<std::vector<std::string>> synonyms{
      {"x", "h1", "inline", "in-line"},
      {"y", "h2", "crossline", "cross-line"},
      {"z", "v", "vertical"}};
  const std::string lowered = lower_case(word);
  for (std::size_t axis = 0; axis < synonyms.size(); ++axis) {
    if (std::ranges::count(synonyms[axis], lowered) > 0) {
      return static_cast<double>(axis + 1);
    }
  }
  return lowered == "aux" ? std::optional(other_axis) : std::nullopt;
}

double standard_axis(Field field, double code) {
  if (field == Field::force) {
    if (code <= 0) {
      return unknown_axis;
    }
    return code <= 9 ? 3 - std::fmod(std::round(code) + 2, 3) : other_axis;
  }
  if (code >= 12 && code <= 14) {
    return 15 - std::round(code);
  }
  return code == 0 || code == 1 ? unknown_axis : other_axis;
}

bool is_auxiliary_code(double trace_code) {
  return (trace_code >= 4 && trace_code <= 10) || (trace_code >= 18 && trace_code <= 22);
}

bool is_dead_code(double trace_code) {
  return trace_code == 2 || trace_code == 3;
}

}  // namespace anisovsp::io
