# How every build compiles. A build that differs here from the tested one shares no compiler cache
# with it, so the Python package sets no flags of its own for the modules.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)  # the modules also go into the Python package
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

# Eigen's headers take longer to compile than most files, so a folder goes through them once.
set(CMAKE_UNITY_BUILD ON CACHE BOOL "Compile each folder as one unit")
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0 CACHE STRING "Most files in a unit, or 0 for no limit")

# NaN marks a missing value throughout. src/core/floating_point.cpp refuses the flags that make GCC
# and Clang drop the tests for it. Intel's compiler drops them without a sign that the code could
# see, so its floating-point model is set here, after the user's flags.
if(CMAKE_CXX_COMPILER_ID STREQUAL "IntelLLVM")
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-fp-model=precise>)
endif()

# With paths relative to the checkout, a clone in any folder finds this one's results in the cache.
if(CMAKE_CXX_COMPILER_LAUNCHER STREQUAL "ccache")
  list(PREPEND CMAKE_CXX_COMPILER_LAUNCHER env "CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}")
endif()

function(anisovsp_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion
                                           -Wno-sign-conversion -Wnon-virtual-dtor)
  set_target_properties(${target} PROPERTIES COMPILE_WARNING_AS_ERROR ${ANISOVSP_WARNINGS_AS_ERRORS})
endfunction()

# anisovsp_precompile(TARGET [headers]) adds those headers to the standard ones.
function(anisovsp_precompile target)
  if(ANISOVSP_PRECOMPILE)
    target_precompile_headers(${target} PRIVATE <algorithm> <filesystem> <functional> <map>
                              <optional> <span> <variant> <vector> <fmt/format.h> ${ARGN})
  endif()
endfunction()
