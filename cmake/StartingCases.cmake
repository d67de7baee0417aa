# Builds inputs/templates into the program, so that `anisovsp init` needs no files.

file(GLOB templates CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/inputs/templates/*.toml)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${templates})
set(entries "")
foreach(template IN LISTS templates)
  cmake_path(GET template STEM study)
  file(READ ${template} text)
  string(APPEND entries "StartingCase{\"${study}\", R\"toml(${text})toml\"},\n")
endforeach()

file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/facts/starting_cases.hpp @ONLY CONTENT [[
#pragma once
#include <array>
#include <string_view>
#include <utility>
namespace anisovsp::workflow {
using StartingCase = std::pair<std::string_view, std::string_view>;
inline constexpr std::array starting_cases = {@entries@};
}
]])
