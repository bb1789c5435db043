# One program that runs the example that its argument names. Each is in a namespace, after the headers of all.
function(wend_join_examples target)
  foreach(source IN LISTS ARGN)
    get_filename_component(name ${source} NAME_WE)
    file(STRINGS ${source} lines REGEX "^#include")
    list(APPEND includes ${lines})
    string(APPEND bodies "namespace example_${name} {\n#include \"${source}\"\n}\n")
    string(APPEND calls "  if (name == \"${name}\") return run(example_${name}::main, argc - 1, argv + 1);\n")
  endforeach()
  list(REMOVE_DUPLICATES includes)
  list(JOIN includes "\n" includes)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
  file(CONFIGURE OUTPUT ${target}.cpp @ONLY CONTENT [[
@includes@
@bodies@
inline int run(int (*example)(), int, char**) { return example(); }
inline int run(int (*example)(int, char**), int argc, char** argv) { return example(argc, argv); }
int main(int argc, char** argv) {
  const std::string name = argc > 1 ? argv[1] : "";
@calls@  return 2;
}
]])
  wend_add_program(${target} ${CMAKE_CURRENT_BINARY_DIR}/${target}.cpp)
  target_compile_options(${target} PRIVATE ${WEND_TEST_OPTIONS})
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
endfunction()
