# Another project that uses the installed library.
cmake_minimum_required(VERSION 3.25)
project(client LANGUAGES CXX)

find_package(anisovsp REQUIRED)
add_executable(client client.cpp)
target_link_libraries(client PRIVATE anisovsp::invert anisovsp::io anisovsp::report anisovsp::wave)
