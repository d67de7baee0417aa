find_package(Catch2 2.13 REQUIRED)
include(Catch)

get_property(modules GLOBAL PROPERTY ANISOVSP_MODULES)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(anisovsp_test_support STATIC ${support_sources})
target_include_directories(anisovsp_test_support PUBLIC . ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(anisovsp_test_support PUBLIC ${modules} Catch2::Catch2 HDF5::HDF5
                                                   nlohmann_json::nlohmann_json)
target_compile_definitions(anisovsp_test_support PRIVATE
  ANISOVSP_PROGRAM="$<TARGET_FILE:anisovsp>"
  ANISOVSP_MPIEXEC="${MPIEXEC_EXECUTABLE}"
  ANISOVSP_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
anisovsp_warnings(anisovsp_test_support)
anisovsp_precompile(anisovsp_test_support <Eigen/Core>)

# One program runs every test. A folder's tests are one unit, for the compiler and for the linter.
add_executable(anisovsp_tests main.cpp)
set_source_files_properties(main.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON COMPILE_OPTIONS -O0)
file(GLOB test_sources CONFIGURE_DEPENDS */*_test.cpp)
foreach(source IN LISTS test_sources)
  cmake_path(GET source PARENT_PATH folder)
  cmake_path(GET folder FILENAME group)
  target_sources(anisovsp_tests PRIVATE ${source})
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()
set_target_properties(anisovsp_tests PROPERTIES UNITY_BUILD_MODE GROUP)
target_compile_options(anisovsp_tests PRIVATE -O1)  # tests take longer to compile than to run
target_link_libraries(anisovsp_tests PRIVATE anisovsp_test_support)
anisovsp_warnings(anisovsp_tests)
anisovsp_precompile(anisovsp_tests <Eigen/Core> <nlohmann/json.hpp>)
add_dependencies(anisovsp_tests anisovsp)
catch_discover_tests(anisovsp_tests)

add_subdirectory(system)
add_subdirectory(bench)
