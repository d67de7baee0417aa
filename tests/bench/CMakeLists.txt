# Benchmarks are built on request, as build/tests/bench/NAME, and are no part of the tests.
function(anisovsp_benchmark name)
  add_executable(${name} EXCLUDE_FROM_ALL ${name}.cpp)
  target_link_libraries(${name} PRIVATE anisovsp_test_support ${ARGN})
  anisovsp_warnings(${name})
endfunction()

anisovsp_benchmark(cleaning_bench)
anisovsp_benchmark(kernel_bench)
anisovsp_benchmark(import_bench)
anisovsp_benchmark(spectrum_bench)
anisovsp_benchmark(splitting_coverage)
anisovsp_benchmark(vti_bench)

option(ANISOVSP_CERES "Also offer the benchmark against Ceres, which needs libceres-dev" OFF)
if(ANISOVSP_CERES)
  find_package(Ceres REQUIRED)
  anisovsp_benchmark(ceres_bench Ceres::ceres)
endif()
