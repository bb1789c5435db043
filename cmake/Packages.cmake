# What ./dev package makes: a .deb and a .tar.gz of all that is installed.
set(CPACK_GENERATOR TGZ)
find_program(WEND_SHLIBDEPS dpkg-shlibdeps)
if(WEND_SHLIBDEPS)
  list(APPEND CPACK_GENERATOR DEB)
endif()
set(CPACK_PACKAGE_CONTACT "The Wend authors")
set(CPACK_PACKAGE_DESCRIPTION "A header-only C++20 library, and its command: graph search, sampling planners,
car curves, real arms, smoothing, timing and tracking.")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/packages)
set(CPACK_PACKAGE_FILE_NAME wend-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_STRIP_FILES ON)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libeigen3-dev, libnanoflann-dev")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libyaml-cpp-dev, libpng-dev, libjpeg-dev, libstb-dev, libassimp-dev, libtinyxml2-dev, liboctomap-dev")
include(CPack)
