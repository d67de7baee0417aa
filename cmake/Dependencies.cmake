# What the library needs, here and in projects that use it.

# A conda environment's compiler takes that environment's libraries. The system's were built with
# another MPI.
cmake_path(GET CMAKE_CXX_COMPILER PARENT_PATH anisovsp_tool_folder)
cmake_path(GET anisovsp_tool_folder PARENT_PATH anisovsp_tool_prefix)
if(EXISTS ${anisovsp_tool_prefix}/conda-meta)
  list(APPEND CMAKE_PREFIX_PATH ${anisovsp_tool_prefix})
  set(ANISOVSP_CONDA_PREFIX ${anisovsp_tool_prefix})
endif()

set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS C CXX)
find_package(OpenMP REQUIRED COMPONENTS CXX)

set(HDF5_PREFER_PARALLEL ON)
find_package(HDF5 REQUIRED COMPONENTS C HL)
if(NOT HDF5_IS_PARALLEL AND NOT HDF5_PROVIDES_PARALLEL)  # HDF5 2 uses the second name
  message(FATAL_ERROR "The HDF5 found was built without MPI. Set HDF5_ROOT to a parallel one.")
endif()

find_package(PkgConfig REQUIRED)
pkg_check_modules(PETSC REQUIRED IMPORTED_TARGET PETSc)
pkg_check_modules(CAIRO REQUIRED IMPORTED_TARGET cairo)

find_package(Eigen3 REQUIRED NO_MODULE)  # asking for 3.4 would reject 5
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "Eigen ${Eigen3_VERSION} is too old. Set Eigen3_ROOT to 3.4 or later.")
endif()
find_package(fmt REQUIRED)
find_package(ZLIB REQUIRED)
find_package(Iconv REQUIRED)  # part of the C library, but a library of its own under conda
find_package(tomlplusplus REQUIRED)
