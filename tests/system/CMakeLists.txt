# Tests of the program together with other systems, and of the manual's commands.

function(anisovsp_system_test name script)
  add_test(NAME ${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${script} ${ARGN})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 2400 COST 100)
endfunction()

anisovsp_system_test("the job scripts run under SLURM" jobs_test.sh $<TARGET_FILE:anisovsp>)
anisovsp_system_test("the package and a clone install" install_test.sh ${PROJECT_BINARY_DIR})
anisovsp_system_test("a report works in a browser" browser_test.sh $<TARGET_FILE:anisovsp>)

# The jobs' test runs docs/clusters.md.
file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md)
list(FILTER pages EXCLUDE REGEX "clusters.md$")
foreach(page IN LISTS pages)
  file(STRINGS ${page} blocks REGEX "^```sh$")
  cmake_path(GET page FILENAME name)
  if(blocks)
    anisovsp_system_test("the commands of ${name} run" page_test.sh $<TARGET_FILE:anisovsp> ${page})
  endif()
endforeach()
