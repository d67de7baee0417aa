# The rows are those of docs/architecture.md. A module links only modules of earlier rows.

# Row 1
anisovsp_module(core PUBLIC fmt::fmt)
set_source_files_properties(core/version.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            INCLUDE_DIRECTORIES ${PROJECT_BINARY_DIR}/facts)

# Row 2
anisovsp_module(algebra PUBLIC Eigen3::Eigen)
anisovsp_module(elastic PUBLIC anisovsp::core Eigen3::Eigen)
anisovsp_module(signal PUBLIC anisovsp::core Eigen3::Eigen)
anisovsp_module(parallel PUBLIC anisovsp::core MPI::MPI_CXX)

# Row 3
anisovsp_module(survey PUBLIC anisovsp::elastic PRIVATE anisovsp::signal)
anisovsp_module(solver PUBLIC anisovsp::parallel Eigen3::Eigen
                       PRIVATE anisovsp::algebra PkgConfig::PETSC)
# PETSc's macros hold __FILE__, which would tie the compiler cache to this checkout's folder.
target_compile_options(anisovsp_solver PRIVATE "-fmacro-prefix-map=${PROJECT_SOURCE_DIR}=.")

# Row 4
anisovsp_module(wave PUBLIC anisovsp::survey anisovsp::signal anisovsp::parallel
                     PRIVATE anisovsp::algebra OpenMP::OpenMP_CXX)
# The kernels' vectors never cross a call, so their calling convention is of no concern.
set_source_files_properties(wave/kernels/kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            SKIP_PRECOMPILE_HEADERS ON COMPILE_OPTIONS "-O2;-Wno-psabi")
anisovsp_module(layered INTERNAL PUBLIC anisovsp::survey anisovsp::signal anisovsp::parallel)
target_compile_options(anisovsp_layered PRIVATE -fopenmp-simd)
# Products of complex numbers otherwise go through a function that guards against infinities.
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-fcx-limited-range ANISOVSP_HAS_PLAIN_COMPLEX)
if(ANISOVSP_HAS_PLAIN_COMPLEX)
  target_compile_options(anisovsp_layered PRIVATE -fcx-limited-range)
endif()
anisovsp_module(process PUBLIC anisovsp::survey anisovsp::parallel anisovsp::signal
                        PRIVATE anisovsp::algebra)
anisovsp_module(invert PUBLIC anisovsp::survey anisovsp::solver
                       PRIVATE anisovsp::algebra anisovsp::signal)
anisovsp_module(split PUBLIC anisovsp::survey anisovsp::signal anisovsp::parallel
                      PRIVATE anisovsp::algebra)
anisovsp_module(tomo PUBLIC anisovsp::survey anisovsp::parallel
                     PRIVATE anisovsp::algebra anisovsp::signal anisovsp::solver)
anisovsp_module(checkshot PUBLIC anisovsp::survey anisovsp::parallel
                          PRIVATE anisovsp::algebra anisovsp::signal)
anisovsp_module(io PUBLIC anisovsp::survey anisovsp::parallel
                   PRIVATE anisovsp::signal HDF5::HDF5 hdf5::hdf5_hl tomlplusplus::tomlplusplus
                           ZLIB::ZLIB Iconv::Iconv)

# Row 5
anisovsp_module(report PUBLIC anisovsp::survey PRIVATE anisovsp::signal PkgConfig::CAIRO ZLIB::ZLIB)

# Rows 6 to 8
anisovsp_module(setup INTERNAL PUBLIC anisovsp::io anisovsp::wave)
anisovsp_module(stage INTERNAL
                PUBLIC anisovsp::io anisovsp::report nlohmann_json::nlohmann_json
                PRIVATE anisovsp::setup anisovsp::checkshot anisovsp::invert anisovsp::process
                        anisovsp::layered anisovsp::split anisovsp::tomo)
anisovsp_module(workflow INTERNAL PUBLIC anisovsp::stage PRIVATE anisovsp::solver)
target_include_directories(anisovsp_workflow PRIVATE ${PROJECT_BINARY_DIR}/facts)
foreach(module setup stage workflow)
  target_compile_options(anisovsp_${module} PRIVATE -O1)  # they leave all long work to the methods
endforeach()
