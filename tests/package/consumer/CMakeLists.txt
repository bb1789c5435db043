# Another project, which gets Wend in one of three ways. .ci/consumers puts an example of the README in main.cpp.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(WEND_FOLDER)
  add_subdirectory(${WEND_FOLDER} wend)
elseif(WEND_URL)
  include(FetchContent)
  FetchContent_Declare(wend GIT_REPOSITORY ${WEND_URL} GIT_TAG main)
  FetchContent_MakeAvailable(wend)
else()
  find_package(wend 1.0 REQUIRED COMPONENTS io)
endif()
if(TARGET wend_tests OR TARGET wend_command OR TARGET wend_benchmarks)
  message(FATAL_ERROR "Wend's own programs must be off in a subproject")
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE wend::wend $<TARGET_NAME_IF_EXISTS:wend::io>)
