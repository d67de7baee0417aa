# What the tests share, in parts, so that a module's tests build only the modules that they need.

# anisovsp_support(NAME FILES stems... [LINKS libraries]) makes anisovsp_test_NAME.
function(anisovsp_support name)
  cmake_parse_arguments(PARSE_ARGV 1 PART "" "" "FILES;LINKS")
  list(TRANSFORM PART_FILES APPEND .cpp)
  add_library(anisovsp_test_${name} STATIC ${PART_FILES})
  target_link_libraries(anisovsp_test_${name} PUBLIC anisovsp_test_headers ${PART_LINKS})
  anisovsp_warnings(anisovsp_test_${name})
  list(REMOVE_ITEM other_files ${PART_FILES})
  set(other_files ${other_files} PARENT_SCOPE)
endfunction()

file(GLOB other_files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)

anisovsp_support(sandbox FILES program LINKS anisovsp::core)
target_compile_options(anisovsp_test_sandbox PRIVATE -O0)
target_compile_definitions(anisovsp_test_sandbox PRIVATE
  ANISOVSP_PROGRAM="${PROJECT_BINARY_DIR}/anisovsp"
  ANISOVSP_MPIEXEC="${MPIEXEC_EXECUTABLE}"
  ANISOVSP_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

anisovsp_support(rocks FILES rocks green stokes LINKS anisovsp::survey anisovsp::signal)
anisovsp_support(files FILES field_files prodml_files importing untrusted studies
                 LINKS anisovsp_test_sandbox anisovsp_test_rocks anisovsp::io HDF5::HDF5)
anisovsp_support(surveys FILES synthetic_survey raw_records checkshots
                 LINKS anisovsp_test_rocks anisovsp::process anisovsp::io)
anisovsp_support(splitting FILES splitting LINKS anisovsp::split)
anisovsp_support(modelling FILES modelling LINKS anisovsp::wave anisovsp::io HDF5::HDF5)

# All of the above, the other files and every module.
get_property(modules GLOBAL PROPERTY ANISOVSP_MODULES)
list(TRANSFORM other_files REPLACE "\\.cpp$" "" OUTPUT_VARIABLE other_stems)
anisovsp_support(support FILES ${other_stems}
                 LINKS anisovsp_test_files anisovsp_test_surveys anisovsp_test_splitting
                       anisovsp_test_modelling ${modules})
