# The installed package, and the .deb.
include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/axial)

install(TARGETS axial axial_model axial_runtime axial_number axial_check axial_paper axial_reduce axial_costs axial_engines
        axial_starts axial_exact axial_pipeline axial_integer axial_solve axial_analysis axial_bounds axial_io axial_lab
        EXPORT axialTargets)
install(EXPORT axialTargets NAMESPACE axial:: DESTINATION ${package_dir})
write_basic_package_version_file(axialConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/axialConfig.cmake cmake/axialDependencies.cmake ${PROJECT_BINARY_DIR}/axialConfigVersion.cmake
        DESTINATION ${package_dir})
install(DIRECTORY include/axial TYPE INCLUDE)
install(FILES README.md CONTRIBUTING.md LICENSE TYPE DOC)
install(FILES proofs/README.md DESTINATION ${CMAKE_INSTALL_DOCDIR}/proofs)
install(DIRECTORY docs examples TYPE DOC)
if(AXIAL_TOOLS)
  install(TARGETS axial_cli)
  install(FILES completion/axial DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  install(TARGETS axial_testing EXPORT axialTestingTargets)
  install(EXPORT axialTestingTargets NAMESPACE axial:: DESTINATION ${package_dir})
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Axial developers" CACHE STRING "The maintainer of the .deb")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Solves discrete multi-marginal optimal transport in exact arithmetic.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# The headers and static libraries need these.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "libgmp-dev, libflint-dev, libhwy-dev, libfmt-dev, libzip-dev, libpng-dev, libpugixml-dev, libutf8proc-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS librapidcheck-dev)  # for axial::testing
include(CPack)
