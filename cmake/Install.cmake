include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_DATADIR}/cmake/wend)

install(DIRECTORY include/wend TYPE INCLUDE)
if(WEND_BUNDLED)
  install(DIRECTORY ${WEND_BUNDLED} DESTINATION ${WEND_BUNDLE_DIR})
endif()
install(TARGETS wend EXPORT wendTargets)
install(EXPORT wendTargets NAMESPACE wend:: DESTINATION ${package_dir})
if(TARGET wend_command)
  install(TARGETS wend_command)
endif()

configure_package_config_file(cmake/wendConfig.cmake.in wendConfig.cmake INSTALL_DESTINATION ${package_dir})
# Every later release runs the programs of an earlier one.
write_basic_package_version_file(wendConfigVersion.cmake COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES ${PROJECT_BINARY_DIR}/wendConfig.cmake ${PROJECT_BINARY_DIR}/wendConfigVersion.cmake cmake/WendIo.cmake
  DESTINATION ${package_dir})
