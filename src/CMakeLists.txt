# The rows are those of docs/architecture.md. A module links only modules of earlier rows.

# Row 1
anisovsp_module(core PUBLIC fmt::fmt)
target_compile_definitions(anisovsp_core PRIVATE ANISOVSP_VERSION="${PROJECT_VERSION}")

# Row 2
anisovsp_module(elastic PUBLIC anisovsp::core Eigen3::Eigen)
anisovsp_module(signal PUBLIC anisovsp::core Eigen3::Eigen)
anisovsp_module(parallel PUBLIC anisovsp::core MPI::MPI_CXX)

# Row 3
anisovsp_module(survey PUBLIC anisovsp::elastic)

# Row 4
anisovsp_module(io PUBLIC anisovsp::survey anisovsp::parallel
                   PRIVATE HDF5::HDF5 tomlplusplus::tomlplusplus)
