find_package(Catch2 QUIET)  # asking for 2.13 would reject 3
if(NOT Catch2_FOUND OR Catch2_VERSION VERSION_LESS 2.13)
  message(FATAL_ERROR "The tests need Catch2 2.13 or later. To build without them, add "
                      "-DANISOVSP_TESTS=OFF.")
endif()
include(Catch)

add_library(anisovsp_test_headers INTERFACE)
target_include_directories(anisovsp_test_headers INTERFACE . ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(anisovsp_test_headers INTERFACE Catch2::Catch2 nlohmann_json::nlohmann_json)
add_subdirectory(support)

add_library(anisovsp_test_main STATIC main.cpp)
target_link_libraries(anisovsp_test_main PUBLIC anisovsp_test_sandbox anisovsp::parallel)
target_compile_options(anisovsp_test_main PRIVATE -O0)
anisovsp_warnings(anisovsp_test_main)

# What each folder's tests link beside their own module. A folder that is not named links every
# module, and may start the program.
set(needs_algebra anisovsp::core)
set(needs_checkshot anisovsp_test_surveys)
set(needs_core anisovsp::io)
set(needs_elastic anisovsp_test_rocks)
set(needs_invert anisovsp_test_rocks)
set(needs_io anisovsp_test_files)
set(needs_layered anisovsp_test_modelling anisovsp_test_rocks)
set(needs_parallel anisovsp::core Eigen3::Eigen)
set(needs_process anisovsp_test_surveys)
set(needs_report anisovsp_test_rocks)
set(needs_signal anisovsp::core)
set(needs_solver anisovsp::core)
set(needs_split anisovsp_test_splitting)
set(needs_survey anisovsp_test_rocks)
set(needs_tomo anisovsp_test_rocks)
set(needs_wave anisovsp_test_modelling anisovsp_test_rocks)

# Makes the program FOLDER_tests.
function(anisovsp_test_program folder)
  set(target ${folder}_tests)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*_test.cpp)
  add_executable(${target} ${sources})
  if(NOT DEFINED needs_${folder})
    set(needs_${folder} anisovsp_test_support)
    add_dependencies(${target} anisovsp)
  endif()
  target_link_libraries(${target} PRIVATE anisovsp_test_main ${needs_${folder}}
                                          $<TARGET_NAME_IF_EXISTS:anisovsp_${folder}>)
  target_compile_options(${target} PRIVATE -O1)  # tests take longer to compile than to run
  anisovsp_warnings(${target})
  anisovsp_precompile(${target} <nlohmann/json.hpp> ${CMAKE_CURRENT_SOURCE_DIR}/support/catch.hpp)
  add_dependencies(anisovsp_tests ${target})

  set(label unit-${folder})
  if(folder STREQUAL cli)
    set(label command)
  endif()
  if(NOT folder STREQUAL wave)
    catch_discover_tests(${target} PROPERTIES LABELS ${label})
  else()
    # The loop for editing leaves out the long ones.
    catch_discover_tests(${target} TEST_SPEC "~[long]" PROPERTIES LABELS ${label})
    catch_discover_tests(${target} TEST_SPEC "[long]" PROPERTIES LABELS ${label}-long)
  endif()
endfunction()

add_custom_target(anisovsp_tests)
file(GLOB_RECURSE folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
list(TRANSFORM folders REPLACE "/.*" "")
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  anisovsp_test_program(${folder})
endforeach()

add_subdirectory(system)
add_subdirectory(bench)
