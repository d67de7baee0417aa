# Tests of the program together with other systems, and of the manual's commands.

# A test that builds a clone, with CMake or with pip, gets this build's settings and the same place
# for its build folder. The compiler cache then has every module already. CMake and
# scikit-build-core read these variables themselves, except that CMake is handed the last two.
cmake_path(RELATIVE_PATH PROJECT_BINARY_DIR BASE_DIRECTORY ${PROJECT_SOURCE_DIR}
           OUTPUT_VARIABLE build_folder)
if(build_folder MATCHES "^\\.")
  set(build_folder build)
endif()
set(same_build
  "CC=${CMAKE_C_COMPILER}" "CXX=${CMAKE_CXX_COMPILER}"
  "CMAKE_CXX_COMPILER_LAUNCHER=$CACHE{CMAKE_CXX_COMPILER_LAUNCHER}"
  "CMAKE_ARGS=-DANISOVSP_WARNINGS_AS_ERRORS=${ANISOVSP_WARNINGS_AS_ERRORS}"
  "SKBUILD_BUILD_DIR=${build_folder}")

function(anisovsp_system_test name script)
  add_test(NAME ${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${script} ${ARGN})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 2400 COST 100 LABELS system
                       ENVIRONMENT "${same_build};ANISOVSP_CONDA_PREFIX=${ANISOVSP_CONDA_PREFIX}")
endfunction()

anisovsp_system_test("the job scripts run under SLURM" jobs_test.sh $<TARGET_FILE:anisovsp>)
anisovsp_system_test("the Debian package installs" install_test.sh package ${PROJECT_BINARY_DIR})
anisovsp_system_test("a clone installs" install_test.sh clone)
anisovsp_system_test("a report works in a browser" browser_test.sh $<TARGET_FILE:anisovsp>)

if(ANISOVSP_PYTHON)
  set(names "pytest passes on the Python package" "pip installs from a git URL")
  anisovsp_system_test("pytest passes on the Python package" ../python/pytest.sh
                       ${Python_EXECUTABLE} ${PROJECT_BINARY_DIR})
  anisovsp_system_test("pip installs from a git URL" ../python/pip_test.sh ${Python_EXECUTABLE})
  set_tests_properties(${names} PROPERTIES LABELS "system;python" COST 200)
endif()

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
