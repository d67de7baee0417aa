# A few translation units for clang-tidy. Much of its time goes on the libraries' headers, which
# smaller units would each go through again.

function(anisovsp_lint_unit name)
  set(text "")
  foreach(source IN LISTS ARGN)
    # Each program's entry gets a name of its own.
    cmake_path(GET source STEM stem)
    string(APPEND text "#define main main_of_${stem}\n#define LLVMFuzzerTestOneInput ${stem}\n"
                       "#include \"${source}\"\n#undef main\n#undef LLVMFuzzerTestOneInput\n")
  endforeach()
  set(unit ${PROJECT_BINARY_DIR}/whole_${name}.cpp)
  file(CONFIGURE OUTPUT ${unit} CONTENT "${text}")
  target_sources(anisovsp_lint PRIVATE ${unit})
endfunction()

# Moves the files under those folders from the list `product` to a unit of their own.
function(anisovsp_lint_part name folders)
  set(pattern "^${PROJECT_SOURCE_DIR}/(${folders})/")
  set(sources ${product})
  list(FILTER sources INCLUDE REGEX ${pattern})
  list(FILTER product EXCLUDE REGEX ${pattern})
  anisovsp_lint_unit(${name} ${sources})
  set(product ${product} PARENT_SCOPE)
endfunction()

find_package(Ceres REQUIRED)
add_library(anisovsp_lint OBJECT EXCLUDE_FROM_ALL)
set_target_properties(anisovsp_lint PROPERTIES UNITY_BUILD OFF)
target_include_directories(anisovsp_lint PRIVATE ${PROJECT_BINARY_DIR}/facts)
target_compile_definitions(anisovsp_lint PRIVATE
                           $<TARGET_PROPERTY:anisovsp_test_sandbox,COMPILE_DEFINITIONS>)
target_link_libraries(anisovsp_lint PRIVATE anisovsp_test_support Ceres::ceres CLI11::CLI11
                      OpenMP::OpenMP_CXX PkgConfig::PETSC PkgConfig::CAIRO tomlplusplus::tomlplusplus)

# The product comes in three parts, so that two cores share the work.
file(GLOB_RECURSE product CONFIGURE_DEPENDS src/*.cpp drivers/*.cpp)
list(FILTER product EXCLUDE REGEX "/drivers/python/")
anisovsp_lint_part(estimators "src/(algebra|elastic|solver|invert|process|split)")
anisovsp_lint_part(commands "src/(setup|stage|workflow)|drivers")
anisovsp_lint_unit(product ${product})
if(ANISOVSP_PYTHON)
  file(GLOB_RECURSE binding CONFIGURE_DEPENDS drivers/python/*.cpp)
  anisovsp_lint_unit(python ${binding})
  # Only Python's and the libraries' folders: nothing is reported in a system folder.
  set(folders $<TARGET_PROPERTY:anisovsp_native,INCLUDE_DIRECTORIES>)
  target_include_directories(anisovsp_lint SYSTEM PRIVATE
                             "$<FILTER:${folders},EXCLUDE,^${PROJECT_SOURCE_DIR}/(include|src)$>")
endif()
# The tests' main chooses what Catch2's header holds, and Ceres has another CHECK macro.
file(GLOB_RECURSE tests CONFIGURE_DEPENDS tests/*.cpp)
list(FILTER tests EXCLUDE REGEX "/(main|ceres_bench).cpp$")
anisovsp_lint_unit(tests ${PROJECT_SOURCE_DIR}/tests/main.cpp ${tests}
                   ${PROJECT_SOURCE_DIR}/tests/bench/ceres_bench.cpp)
