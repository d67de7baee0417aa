# The Python package. It is put together in python/ of the build folder, from where it can be
# imported, and `pip install` takes it from there.

if(NOT pybind11_DIR)
  execute_process(COMMAND ${Python_EXECUTABLE} -m pybind11 --cmakedir OUTPUT_VARIABLE pybind11_hint
                  OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endif()
find_package(pybind11 2.12 CONFIG REQUIRED HINTS ${pybind11_hint})

set(package ${PROJECT_BINARY_DIR}/python/anisovsp)

file(GLOB sources CONFIGURE_DEPENDS binding/*.cpp)
pybind11_add_module(anisovsp_native MODULE NO_EXTRAS ${sources})
target_link_libraries(anisovsp_native PRIVATE anisovsp::workflow)
target_compile_options(anisovsp_native PRIVATE -O1)  # it only converts and calls
target_link_options(anisovsp_native PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(anisovsp_native PROPERTIES OUTPUT_NAME _native
                                                 LIBRARY_OUTPUT_DIRECTORY ${package})
anisovsp_warnings(anisovsp_native)

file(GLOB written CONFIGURE_DEPENDS anisovsp/*.py anisovsp/*.pyi anisovsp/py.typed)
set(generated ${package}/_commands.py ${package}/_commands.pyi)
add_custom_command(OUTPUT ${generated} DEPENDS anisovsp_native write_commands.py ${written}
                   COMMAND ${CMAKE_COMMAND} -E copy ${written} ${package}
                   COMMAND Python::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/write_commands.py ${package})
add_custom_target(anisovsp_python ALL DEPENDS ${generated})

install(TARGETS anisovsp_native DESTINATION anisovsp COMPONENT python EXCLUDE_FROM_ALL)
install(FILES ${written} ${generated} DESTINATION anisovsp COMPONENT python EXCLUDE_FROM_ALL)
