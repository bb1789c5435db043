# What Wend's own tests, examples and benchmarks share. None of it reaches a user's targets.
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
find_package(Threads REQUIRED)

get_filename_component(default_data ${PROJECT_SOURCE_DIR}/../shared/data ABSOLUTE)
if(NOT EXISTS ${default_data}/reference)
  set(default_data ${PROJECT_SOURCE_DIR}/.data)
endif()
set(WEND_DATA_DIR ${default_data} CACHE PATH "The public maps and scenarios; ./dev data downloads them")

# The arms' problems come in archives.
foreach(robot IN ITEMS panda ur5)
  set(archive ${WEND_DATA_DIR}/arms/${robot}/problems.tar.bz2)
  if(EXISTS ${archive} AND NOT EXISTS ${PROJECT_BINARY_DIR}/problems/${robot}.unpacked)
    file(ARCHIVE_EXTRACT INPUT ${archive} DESTINATION ${PROJECT_BINARY_DIR})
    file(TOUCH ${PROJECT_BINARY_DIR}/problems/${robot}.unpacked)
  endif()
endforeach()

set(WEND_TEST_OPTIONS "" CACHE STRING "Compiler options for the tests and numbered examples; -O1 halves their build")

add_library(wend_program INTERFACE)
target_link_libraries(wend_program INTERFACE wend::wend Threads::Threads
  $<TARGET_NAME_IF_EXISTS:wend::io> $<TARGET_NAME_IF_EXISTS:wend::urdf>)
target_compile_definitions(wend_program INTERFACE
  WEND_DATA_DIR="${WEND_DATA_DIR}" WEND_ARM_PROBLEMS="${PROJECT_BINARY_DIR}/problems"
  WEND_SCENE_DIR="${PROJECT_SOURCE_DIR}/examples/scenes" WEND_VERSION="${PROJECT_VERSION}")
option(WEND_USE_COMPILED "Link Wend's own programs to wend::compiled" ON)
if(WEND_USE_COMPILED)
  target_link_libraries(wend_program INTERFACE wend::compiled)
endif()
if(TARGET wend::urdf)
  target_compile_definitions(wend_program INTERFACE WEND_WITH_URDF)
endif()
if(WEND_BUILD_BENCHMARKS)
  # FCL's library was built without AVX. With wider alignment its objects are laid out otherwise, and it reports nonsense.
  target_compile_definitions(wend INTERFACE $<BUILD_INTERFACE:EIGEN_MAX_ALIGN_BYTES=16>)
endif()
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  target_compile_options(wend_program INTERFACE -Wall -Wextra)
  target_compile_options(wend_compiled PRIVATE -Wall -Wextra)
endif()

# Parsing the library is much of the time that each program takes to build, so it is done once.
option(WEND_PRECOMPILE "Precompile Wend's headers for its own programs" ON)
if(WEND_PRECOMPILE)
  file(CONFIGURE OUTPUT precompiled.cpp CONTENT "")
  add_library(wend_precompiled OBJECT EXCLUDE_FROM_ALL ${PROJECT_BINARY_DIR}/precompiled.cpp)
  target_link_libraries(wend_precompiled PRIVATE wend_program)
  target_precompile_headers(wend_precompiled PRIVATE <wend/wend.hpp>)
endif()

function(wend_add_program name)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE wend_program)
  if(WEND_PRECOMPILE)
    target_precompile_headers(${name} REUSE_FROM wend_precompiled)
  endif()
endfunction()
