# find_package(anisovsp) gives a target for each module, such as anisovsp::invert.

enable_language(C)  # FindHDF5 needs it
include(${CMAKE_CURRENT_LIST_DIR}/Dependencies.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/anisovspTargets.cmake)
