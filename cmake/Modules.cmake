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

# anisovsp_module(NAME [PUBLIC libraries] [PRIVATE libraries]) makes anisovsp::NAME from src/NAME.
function(anisovsp_module name)
  cmake_parse_arguments(PARSE_ARGV 1 LINK "" "" "PUBLIC;PRIVATE")
  file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/${name}/*.cpp)
  add_library(anisovsp_${name} STATIC ${sources})
  add_library(anisovsp::${name} ALIAS anisovsp_${name})
  target_include_directories(anisovsp_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
  set_target_properties(anisovsp_${name} PROPERTIES EXPORT_NAME ${name})
  install(TARGETS anisovsp_${name} EXPORT anisovsp INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  target_compile_features(anisovsp_${name} PUBLIC cxx_std_20)
  target_link_libraries(anisovsp_${name} PUBLIC ${LINK_PUBLIC} PRIVATE ${LINK_PRIVATE})
  anisovsp_warnings(anisovsp_${name})
  if(name MATCHES "^(core|parallel)$")
    anisovsp_precompile(anisovsp_${name})
  else()
    anisovsp_precompile(anisovsp_${name} <Eigen/Core>)
  endif()
  set_property(GLOBAL APPEND PROPERTY ANISOVSP_MODULES anisovsp::${name})
endfunction()
