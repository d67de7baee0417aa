# libFuzzer targets, a project of their own so that only the readers are built with sanitizers.
# run.sh builds and runs them.
cmake_minimum_required(VERSION 3.25)
project(anisovsp_fuzz LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 20)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS CXX)
set(HDF5_PREFER_PARALLEL ON)
find_package(HDF5 REQUIRED COMPONENTS C HL)
file(CONFIGURE OUTPUT build_facts.hpp CONTENT [[
#define ANISOVSP_VERSION ""
#define ANISOVSP_COMMIT ""
#define ANISOVSP_BUILT_WITH ""
]])

set(sanitizers address,undefined,float-cast-overflow)
set(root ${PROJECT_SOURCE_DIR}/../..)
set(sources
  core/suggestion parallel/timing signal/interpolation survey/gathers survey/well_path
  io/tables/text_file io/tables/table io/tables/table_header io/tables/table_numbers io/tables/table_records io/logs/deviation_file
  io/traces/binary_file io/traces/stored_numbers io/traces/segy_layout io/traces/su_layout io/traces/sac_header io/traces/trace_file
  io/import/trace_files io/import/fields io/import/field_table io/import/field_reader io/import/survey_sites io/import/survey_index
  io/import/station_checks io/import/imported_survey io/traces/header_words io/traces/trace_file_info
  io/traces/headed_traces io/traces/keywords io/traces/seg2_file io/import/geometry_doubts io/import/fibre_text io/import/fibre_depths
  io/import/imported_fibre io/prodml/isolation io/prodml/hdf5_outline io/prodml/prodml_record io/prodml/prodml_file
  io/hdf5/hdf5 io/hdf5/hdf5_info io/output core/version parallel/communicator parallel/failure)
list(TRANSFORM sources REPLACE "(.+)" "${root}/src/\\1.cpp")
add_library(readers STATIC ${sources} ${root}/tests/support/untrusted.cpp)
set_target_properties(readers PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(readers PUBLIC ${root}/include ${root}/src ${root}/tests
                                          ${PROJECT_BINARY_DIR})
target_compile_options(readers PUBLIC -O1 -gline-tables-only -fsanitize=fuzzer-no-link,${sanitizers}
                                      -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
target_link_options(readers PUBLIC -fsanitize=fuzzer,${sanitizers})
target_link_libraries(readers PUBLIC Eigen3::Eigen fmt::fmt HDF5::HDF5 hdf5::hdf5_hl MPI::MPI_CXX)

foreach(format segy sac seg2 prodml outline table)
  add_executable(fuzz_${format} fuzz_${format}.cpp)
  target_link_libraries(fuzz_${format} PRIVATE readers)
endforeach()

add_executable(write_seeds write_seeds.cpp ${root}/tests/support/field_files.cpp
                           ${root}/tests/support/prodml_files.cpp)
target_include_directories(write_seeds PRIVATE ${root}/include ${root}/tests)
target_link_libraries(write_seeds PRIVATE Eigen3::Eigen HDF5::HDF5 MPI::MPI_CXX)
