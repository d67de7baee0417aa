# All that the program, its tests and the Python package need, for users without root.
# docs/building.md says how to use it.
name: anisovsp
channels:
  - conda-forge
  - nodefaults
dependencies:
  # Tools
  - c-compiler
  - cxx-compiler
  - cmake>=3.25
  - ninja
  - pkg-config
  - ccache
  # Libraries
  - mpich
  - petsc=*=real*
  - hdf5=*=mpi_mpich*
  - eigen>=3.4
  - fmt
  - tomlplusplus
  - cli11
  - nlohmann_json
  - zlib
  - cairo
  - fonts-conda-forge
  # pkg-config finds cairo only if it also finds these
  - expat
  - freetype
  - xorg-xorgproto
  # The Python package, and what it works with
  - python>=3.11
  - pip
  - scikit-build-core
  - pybind11
  - numpy
  - h5py
  - mpi4py
  - pandas
  - xarray
  - h5netcdf
  # Tests
  - catch2
  - pytest
