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
  cmake/WendCompiled.cmake DESTINATION ${package_dir})
install(DIRECTORY src DESTINATION ${package_dir})
install(FILES LICENSE TYPE DOC)

# The files for pkg-config find the prefix from their own place, so that an installation can be moved.
function(wend_install_pc pc_name pc_description pc_requires pc_flags)
  set(folder ${CMAKE_INSTALL_DATADIR}/pkgconfig)
  cmake_path(RELATIVE_PATH CMAKE_INSTALL_PREFIX BASE_DIRECTORY ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig OUTPUT_VARIABLE pc_to_prefix)
  configure_file(cmake/wend.pc.in ${pc_name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${pc_name}.pc DESTINATION ${folder})
endfunction()

cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_INCLUDEDIR BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX} OUTPUT_VARIABLE headers)
set(flags "-I\${prefix}/${headers}")
if(WEND_BUNDLED)
  string(APPEND flags " -I\${prefix}/${headers}/wend-bundled")
endif()
string(TOLOWER "${WEND_PACKAGES}" modules)
list(JOIN modules " " modules)
wend_install_pc(wend "${PROJECT_DESCRIPTION}" "${modules}" "${flags}")
wend_install_pc(wend-io "Wend's readers of ROS maps, images and scenes" "wend yaml-cpp libpng" "")
wend_install_pc(wend-urdf "Wend's readers of arms' files" "wend yaml-cpp assimp tinyxml2" "")

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Packages.cmake)
endif()
