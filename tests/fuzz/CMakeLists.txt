# libFuzzer targets. They are a project of their own, which builds `io` and the modules under it with
# sanitizers. run.sh builds and runs them.
cmake_minimum_required(VERSION 3.25)
project(anisovsp_fuzz LANGUAGES C CXX)

cmake_path(SET root NORMALIZE ${PROJECT_SOURCE_DIR}/../..)
set(CMAKE_CXX_FLAGS_RELEASE -O1)  # without NDEBUG, so that Eigen's assertions stay
include(${root}/cmake/Compiler.cmake)
include(${root}/cmake/Dependencies.cmake)

add_executable(write_seeds write_seeds.cpp ${root}/tests/support/field_files.cpp
                           ${root}/tests/support/prodml_files.cpp)
target_include_directories(write_seeds PRIVATE ${root}/include ${root}/tests)
target_link_libraries(write_seeds PRIVATE Eigen3::Eigen HDF5::HDF5 MPI::MPI_CXX)

# These apply to every target from here on.
set(sanitizers address,undefined,float-cast-overflow)
add_compile_options(-gline-tables-only -fsanitize=fuzzer-no-link,${sanitizers}
                    -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
add_link_options(-fsanitize=fuzzer,${sanitizers})

set(ANISOVSP_TESTS OFF)
add_subdirectory(${root} library EXCLUDE_FROM_ALL)

add_library(readers STATIC ${root}/tests/support/untrusted.cpp)
target_include_directories(readers PUBLIC ${root}/tests)
target_link_libraries(readers PUBLIC anisovsp::io HDF5::HDF5)

foreach(format segy sac seg2 prodml outline table)
  add_executable(fuzz_${format} fuzz_${format}.cpp)
  target_link_libraries(fuzz_${format} PRIVATE readers)
endforeach()
