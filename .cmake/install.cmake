# What `cmake --install` and the Debian package hold: the program, the libraries with a CMake package, the
# Python client and the manual.
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/optbench)
install(TARGETS optbench)
install(TARGETS optbench_support optbench_problem optbench_solvers optbench_peers optbench_testsets optbench_profiles
        optbench_harness EXPORT optbench-targets)
install(EXPORT optbench-targets NAMESPACE optbench:: DESTINATION ${package_folder})
install(DIRECTORY support/include/ solvers/include/ testsets/include/ profiles/include/ harness/include/ TYPE INCLUDE)
write_basic_package_version_file(optbench-config-version.cmake COMPATIBILITY AnyNewerVersion)
configure_file(.cmake/optbench-config.cmake.in optbench-config.cmake @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/optbench-config.cmake ${PROJECT_BINARY_DIR}/optbench-config-version.cmake
        DESTINATION ${package_folder})
install(FILES harness/python/optbench.py DESTINATION lib/python3/dist-packages)
install(FILES ${PROJECT_BINARY_DIR}/optbench.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/optbench.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME optbench)
install(DIRECTORY harness/clients DESTINATION ${CMAKE_INSTALL_DATADIR}/optbench)
install(FILES README.md CHANGELOG.md CITATION.cff TYPE DOC)
install(DIRECTORY docs TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "optbench maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Runs solvers on built-in test problems, counts their evaluations and draws profiles.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gnuplot-nox | gnuplot-x11 | gnuplot-qt, fonts-dejavu-core")
# What a program that links the libraries needs.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libeigen3-dev, libfmt-dev, libboost-program-options-dev, \
libboost-iostreams-dev, libboost-filesystem-dev, libutf8proc-dev, \
libzip-dev, libpugixml-dev, libsqlite3-dev, nlohmann-json3-dev, \
libnlopt-dev, libcminpack-dev, coinor-libipopt-dev, libnewuoa-dev, libamplsolver-dev")
include(CPack)
