cmake_minimum_required(VERSION 3.25)
project(anisovsp VERSION 0.1.0 LANGUAGES C CXX)  # FindHDF5 needs C

option(ANISOVSP_WARNINGS_AS_ERRORS "Stop at a compiler warning" OFF)
option(ANISOVSP_PRECOMPILE "Precompile library headers, for quick rebuilds" OFF)
option(ANISOVSP_LINT "Describe the whole tree as a few units, for clang-tidy" OFF)
option(ANISOVSP_TESTS "Build the tests and the benchmarks" ON)
option(ANISOVSP_PYTHON "Build the Python package" OFF)

include(cmake/Compiler.cmake)
include(GNUInstallDirs)
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)  # for libraries that a cluster's modules provide

include(cmake/Dependencies.cmake)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
include(cmake/BuildFacts.cmake)
include(cmake/StartingCases.cmake)
include(cmake/Modules.cmake)

add_subdirectory(src)
add_subdirectory(drivers)
if(ANISOVSP_PYTHON)
  find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
  add_subdirectory(drivers/python)
endif()
include(cmake/Install.cmake)
if(ANISOVSP_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(ANISOVSP_LINT)
  include(cmake/Lint.cmake)
endif()
