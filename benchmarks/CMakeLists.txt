find_package(benchmark QUIET NO_MODULE)
find_package(Boost QUIET NO_MODULE)
find_package(ompl QUIET NO_MODULE)
if(NOT benchmark_FOUND OR NOT Boost_FOUND OR NOT ompl_FOUND OR NOT TARGET wend::io)
  message(STATUS "Wend: the benchmarks are off; they need Google Benchmark, Boost.Graph, OMPL and wend::io")
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
wend_add_program(wend_benchmarks ${sources})
target_include_directories(wend_benchmarks PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_include_directories(wend_benchmarks SYSTEM PRIVATE ${OMPL_INCLUDE_DIRS})
target_link_libraries(wend_benchmarks PRIVATE benchmark::benchmark Boost::headers ${OMPL_LIBRARIES})
set_target_properties(wend_benchmarks PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# report.py times its compilation; this target is for CI's checks.
add_library(wend_ompl_example OBJECT EXCLUDE_FROM_ALL compile_time/ompl_example.cpp)
target_include_directories(wend_ompl_example SYSTEM PRIVATE ${OMPL_INCLUDE_DIRS})
target_link_libraries(wend_ompl_example PRIVATE wend::wend)
