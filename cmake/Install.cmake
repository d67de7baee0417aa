# The program, the library with its CMake package, the examples, the job scripts and the manual.

include(CMakePackageConfigHelpers)

set(data_folder ${CMAKE_INSTALL_DATADIR}/anisovsp)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/anisovsp)

install(TARGETS anisovsp)
install(DIRECTORY include/anisovsp TYPE INCLUDE)
install(DIRECTORY inputs jobscripts DESTINATION ${data_folder} USE_SOURCE_PERMISSIONS
        REGEX "/(setup|quickstart)\\.sh$" EXCLUDE)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md TYPE DOC)

install(EXPORT anisovsp NAMESPACE anisovsp:: FILE anisovspTargets.cmake DESTINATION ${package_folder})
write_basic_package_version_file(anisovspConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/anisovspConfig.cmake cmake/Dependencies.cmake
              ${PROJECT_BINARY_DIR}/anisovspConfigVersion.cmake DESTINATION ${package_folder})

# The program prints both from its own options. It does so without starting MPI, which a login
# node may not allow.
set(man_page ${PROJECT_BINARY_DIR}/anisovsp.1)
set(completion ${PROJECT_BINARY_DIR}/anisovsp.bash)
add_custom_command(OUTPUT ${man_page} ${completion} DEPENDS anisovsp
                   COMMAND anisovsp --man-page > ${man_page}
                   COMMAND anisovsp --completion > ${completion})
add_custom_target(anisovsp_help ALL DEPENDS ${man_page} ${completion})
install(FILES ${man_page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${completion} DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME anisovsp)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The anisovsp developers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Seismic anisotropy around a well")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Models, measures and inverts vertical seismic profiles.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "openmpi-bin, fonts-dejavu-core")
string(JOIN ", " CPACK_DEBIAN_PACKAGE_SUGGESTS libopenmpi-dev libpetsc-real-dev libhdf5-openmpi-dev
       libeigen3-dev libfmt-dev libtomlplusplus-dev libcairo2-dev zlib1g-dev)
set(CPACK_STRIP_FILES ON)
include(CPack)
