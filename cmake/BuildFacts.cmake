# Writes build_facts.hpp, which tells `anisovsp --version` what it was built from.

set(commit unknown)
find_package(Git QUIET)
if(GIT_FOUND AND EXISTS ${PROJECT_SOURCE_DIR}/.git)
  execute_process(COMMAND ${GIT_EXECUTABLE} rev-parse --short=12 HEAD
                  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} OUTPUT_VARIABLE head
                  RESULT_VARIABLE failure OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  if(NOT failure)
    set(commit ${head})
  endif()
  # The log of HEAD grows with each commit and checkout.
  if(EXISTS ${PROJECT_SOURCE_DIR}/.git/logs/HEAD)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS .git/logs/HEAD)
  endif()
endif()

string(JOIN "\\n" built_with
  "${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}" "MPI standard ${MPI_CXX_VERSION}"
  "PETSc ${PETSC_VERSION}" "HDF5 ${HDF5_VERSION}" "Eigen ${Eigen3_VERSION}" "fmt ${fmt_VERSION}"
  "toml++ ${tomlplusplus_VERSION}" "CLI11 ${CLI11_VERSION}" "nlohmann/json ${nlohmann_json_VERSION}"
  "cairo ${CAIRO_VERSION}" "zlib ${ZLIB_VERSION_STRING}")

file(CONFIGURE OUTPUT facts/build_facts.hpp @ONLY CONTENT [[
#pragma once
#define ANISOVSP_VERSION "@PROJECT_VERSION@"
#define ANISOVSP_COMMIT "@commit@"
#define ANISOVSP_BUILT_WITH "@built_with@"
]])
