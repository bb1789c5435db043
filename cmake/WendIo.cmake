# Makes the target for the readers of YAML and PNG, if their libraries are there. The installed package
# does this too, so that it depends on the user's machine and not on the one that it was installed from.
macro(wend_add_io_target target)
  find_package(yaml-cpp QUIET NO_MODULE)
  find_package(PNG QUIET)
  if(yaml-cpp_FOUND AND PNG_FOUND)
    add_library(${target} INTERFACE ${ARGN})
    # yaml-cpp's target gained its namespace in 0.8.
    target_link_libraries(${target} INTERFACE wend::wend PNG::PNG $<IF:$<TARGET_EXISTS:yaml-cpp::yaml-cpp>,yaml-cpp::yaml-cpp,yaml-cpp>)
  elseif(NOT wend_FIND_QUIETLY)
    message(STATUS "Wend: wend::io (ROS maps, images, scene files) is off; it needs yaml-cpp and libpng")
  endif()
endmacro()
