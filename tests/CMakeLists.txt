wend_find_catch2()

# Folders whose tests use the same templates are compiled together, which halves the build.
set(groups parts planning routes arms)
set(parts core geometry steering worlds collision neighbors search smoothing trajectory control draw)
set(planning sampling planners objectives)
set(routes navigation by_name)
set(arms arms)
if(TARGET wend::io)
  list(APPEND groups files)
  set(files io)
else()
  message(STATUS "Wend: the tests of files are off; they need wend::io")
endif()
if(TARGET wend::urdf)
  list(APPEND files urdf)
else()
  message(STATUS "Wend: the tests of arms' files are off; they need wend::urdf")
endif()
if(TARGET wend_command)
  list(APPEND files cli)
endif()

set(WEND_TEST_GROUPS "" CACHE STRING "Build only these groups of tests")
if(WEND_TEST_GROUPS)
  set(groups ${WEND_TEST_GROUPS})
endif()

add_compile_options(${WEND_TEST_OPTIONS})

add_executable(wend_tests)
foreach(group IN LISTS groups)
  foreach(folder IN LISTS ${group})
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    target_sources(wend_tests PRIVATE ${sources})
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endforeach()
set_target_properties(wend_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(wend_tests PRIVATE .)
target_compile_definitions(wend_tests PRIVATE WEND_TEST_DIR="${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(wend_tests PRIVATE wend_program Catch2::Catch2WithMain)
if(TARGET wend_command)
  add_dependencies(wend_tests wend_command)
  find_package(nlohmann_json REQUIRED NO_MODULE)
  target_link_libraries(wend_tests PRIVATE nlohmann_json::nlohmann_json)
  target_compile_definitions(wend_tests PRIVATE WEND_COMMAND="$<TARGET_FILE:wend_command>")
endif()

find_library(WEND_KDL_LIBRARY orocos-kdl)
find_library(WEND_URDFDOM_LIBRARY urdfdom_model)
if(TARGET wend::urdf AND WEND_KDL_LIBRARY AND WEND_URDFDOM_LIBRARY)
  target_link_libraries(wend_tests PRIVATE ${WEND_KDL_LIBRARY} ${WEND_URDFDOM_LIBRARY})
  target_compile_definitions(wend_tests PRIVATE WEND_WITH_KDL)
elseif(TARGET wend::urdf)
  message(STATUS "Wend: kinematics are not compared with ROS's; that needs KDL and urdfdom")
endif()

catch_discover_tests(wend_tests TEST_SPEC "~[data]~[slow]" PROPERTIES LABELS quick)
catch_discover_tests(wend_tests TEST_SPEC "[slow]" PROPERTIES COST 10)
catch_discover_tests(wend_tests TEST_SPEC "[data]" TEST_SUFFIX " (needs ./dev data)" PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED: ")

add_executable(wend_misuse EXCLUDE_FROM_ALL misuse/missing_requirements.cpp)
target_link_libraries(wend_misuse PRIVATE wend_program)
target_compile_definitions(wend_misuse PRIVATE WEND_MISUSE)
add_test(NAME "the compiler names the requirement that a part misses"
  COMMAND ${CMAKE_COMMAND} --build ${CMAKE_BINARY_DIR} --target wend_misuse)
set_tests_properties("the compiler names the requirement that a part misses" PROPERTIES RESOURCE_LOCK build
  PASS_REGULAR_EXPRESSION "error: [^\n]*needs double measure.*error: [^\n]*needs double lower_bound.*error: [^\n]*needs bool is_free\\(motion")

# add_example_test(NAME FOLDER COMMAND...)
function(add_example_test name folder)
  file(MAKE_DIRECTORY ${folder})
  add_test(NAME ${name} COMMAND ${ARGN} WORKING_DIRECTORY ${folder})
  set_tests_properties(${name} PROPERTIES LABELS example)
  if(name MATCHES warehouse AND NOT EXISTS ${WEND_DATA_DIR}/ros AND NOT "$ENV{CI}" STREQUAL "true")
    set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 2)
  endif()
endfunction()

get_property(examples GLOBAL PROPERTY WEND_EXAMPLES)
if(TARGET wend_examples)
  set(example_runner wend_examples)
endif()
foreach(example IN LISTS examples)
  add_example_test("example ${example}" ${CMAKE_CURRENT_BINARY_DIR} ${example_runner} ${example})
endforeach()

add_test(NAME "a download is kept only if its hash is right"
  COMMAND ${CMAKE_COMMAND} -D SCRATCH=${CMAKE_CURRENT_BINARY_DIR}/download -P ${CMAKE_CURRENT_SOURCE_DIR}/package/download.cmake)

option(WEND_CHECK_MANUAL "Build and run the programs in the manual" OFF)
if(WEND_CHECK_MANUAL)
  include(package/Manual.cmake)
endif()

# ./dev fuzz builds this, with Clang.
if(TARGET wend::io AND CMAKE_CXX_COMPILER_ID MATCHES Clang)
  add_executable(wend_fuzz EXCLUDE_FROM_ALL fuzz/main.cpp)
  target_include_directories(wend_fuzz PRIVATE .)
  target_link_libraries(wend_fuzz PRIVATE wend_program -fsanitize=fuzzer)
  target_compile_options(wend_fuzz PRIVATE -fsanitize=fuzzer)
endif()

# Small, so that it is quick to build again under ThreadSanitizer.
add_executable(wend_thread_tests threads/shared_world.cpp)
target_include_directories(wend_thread_tests PRIVATE .)
target_link_libraries(wend_thread_tests PRIVATE wend_program Catch2::Catch2WithMain)
catch_discover_tests(wend_thread_tests)

if(NOT WIN32)
  wend_add_program(wend_allocations memory/allocations.cpp)
  add_test(NAME "no planner allocates in each iteration" COMMAND wend_allocations)
endif()

add_executable(wend_other_layout EXCLUDE_FROM_ALL misuse/other_layout.cpp)
target_link_libraries(wend_other_layout PRIVATE wend::compiled)
if(WEND_USE_COMPILED AND NOT WEND_BUILD_BENCHMARKS)
  target_compile_definitions(wend_other_layout PRIVATE EIGEN_MAX_ALIGN_BYTES=128)
  add_test(NAME "a program with another layout does not link to wend::compiled"
    COMMAND ${CMAKE_COMMAND} --build ${CMAKE_BINARY_DIR} --target wend_other_layout)
  set_tests_properties("a program with another layout does not link to wend::compiled" PROPERTIES
    PASS_REGULAR_EXPRESSION "wend_compiled_needs_the_same_march" RESOURCE_LOCK build)
endif()

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
  add_test(NAME "the compiler says that fast-math voids the proofs"
    COMMAND ${CMAKE_CXX_COMPILER} -std=c++20 -ffast-math -E -xc++ ${PROJECT_SOURCE_DIR}/include/wend/core/angle.hpp -o fast_math.ii)
  set_tests_properties("the compiler says that fast-math voids the proofs" PROPERTIES
    PASS_REGULAR_EXPRESSION "cannot prove paths free under -ffast-math")
endif()
