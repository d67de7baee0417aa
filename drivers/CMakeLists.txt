file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(anisovsp ${sources})
target_link_libraries(anisovsp PRIVATE anisovsp::workflow CLI11::CLI11)
set_target_properties(anisovsp PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
anisovsp_warnings(anisovsp)
anisovsp_precompile(anisovsp <Eigen/Core> <nlohmann/json.hpp>)
target_compile_options(anisovsp PRIVATE -O1)  # drivers only parse, call and print
