# Eigen, nanoflann and Catch2: the installed package if there is one, else a pinned release.
# FETCHCONTENT_SOURCE_DIR_EIGEN, _NANOFLANN and _CATCH2 point to a local copy instead.
include(FetchContent)

# Sets `folder` to a release's source. Its own CMake project is not run: only the headers are wanted.
function(wend_fetch name repository tag folder)
  message(STATUS "Wend: ${name} is not installed, so release ${tag} is fetched")
  FetchContent_Declare(${name} GIT_REPOSITORY ${repository} GIT_TAG ${tag} GIT_SHALLOW TRUE SOURCE_SUBDIR headers-only)
  FetchContent_MakeAvailable(${name})
  set(${folder} ${${name}_SOURCE_DIR} PARENT_SCOPE)
endfunction()

# Links `target` to both. What had to be fetched is installed with Wend, in a folder of its own.
macro(wend_use_core_dependencies target)
  set(WEND_BUNDLE_DIR ${CMAKE_INSTALL_INCLUDEDIR}/wend-bundled)
  set(WEND_PACKAGES "")
  set(WEND_BUNDLED "")

  # No version is asked for: "3.4" would reject Eigen 5, and a range would reject 3.4.0.
  if(NOT TARGET Eigen3::Eigen)
    find_package(Eigen3 QUIET NO_MODULE)
  endif()
  if(TARGET Eigen3::Eigen AND NOT (Eigen3_VERSION AND Eigen3_VERSION VERSION_LESS 3.4))
    target_link_libraries(${target} INTERFACE Eigen3::Eigen)
    list(APPEND WEND_PACKAGES Eigen3)
  else()
    wend_fetch(eigen https://gitlab.com/libeigen/eigen.git 3.4.0 wend_eigen)
    target_include_directories(${target} SYSTEM INTERFACE $<BUILD_INTERFACE:${wend_eigen}> $<INSTALL_INTERFACE:${WEND_BUNDLE_DIR}>)
    list(APPEND WEND_BUNDLED ${wend_eigen}/Eigen)
  endif()

  if(NOT TARGET nanoflann::nanoflann)
    find_package(nanoflann QUIET NO_MODULE)
  endif()
  # Releases up to 1.4.3 call themselves 1.4.2 or less in their package, so that is all that can be asked for.
  if(TARGET nanoflann::nanoflann AND nanoflann_VERSION AND nanoflann_VERSION VERSION_LESS 1.4.2)
    message(FATAL_ERROR "Wend needs nanoflann 1.4.3 or later, but found ${nanoflann_VERSION} in ${nanoflann_DIR}. "
      "With -D CMAKE_DISABLE_FIND_PACKAGE_nanoflann=ON it fetches its own.")
  elseif(TARGET nanoflann::nanoflann)
    target_link_libraries(${target} INTERFACE nanoflann::nanoflann)
    list(APPEND WEND_PACKAGES nanoflann)
  else()
    wend_fetch(nanoflann https://github.com/jlblancoc/nanoflann.git v1.4.3 wend_nanoflann)
    target_include_directories(${target} SYSTEM INTERFACE $<BUILD_INTERFACE:${wend_nanoflann}/include> $<INSTALL_INTERFACE:${WEND_BUNDLE_DIR}>)
    list(APPEND WEND_BUNDLED ${wend_nanoflann}/include/)
  endif()
endmacro()

# Provides Catch2::Catch2WithMain, of version 2 or 3, and catch_discover_tests.
macro(wend_find_catch2)
  find_package(Catch2 QUIET NO_MODULE)
  if(TARGET Catch2::Catch2WithMain)
    include(${Catch2_DIR}/Catch.cmake)
  else()
    wend_fetch(catch2 https://github.com/catchorg/Catch2.git v2.13.10 wend_catch2)
    file(CONFIGURE OUTPUT catch_main.cpp CONTENT "#define CATCH_CONFIG_MAIN\n#include <catch2/catch.hpp>\n")
    add_library(wend_catch2 STATIC ${CMAKE_CURRENT_BINARY_DIR}/catch_main.cpp)
    target_include_directories(wend_catch2 SYSTEM PUBLIC ${wend_catch2}/single_include)
    target_compile_features(wend_catch2 PUBLIC cxx_std_20)
    add_library(Catch2::Catch2WithMain ALIAS wend_catch2)
    include(${wend_catch2}/contrib/Catch.cmake)
  endif()
endmacro()
