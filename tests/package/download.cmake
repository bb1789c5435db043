# Runs the download against a mirror in the folder SCRATCH.
file(REMOVE_RECURSE ${SCRATCH})
file(WRITE ${SCRATCH}/mirror/good "a map")
file(WRITE ${SCRATCH}/mirror/changed "another map")
string(SHA256 hash "a map")
foreach(name good changed absent)
  file(APPEND ${SCRATCH}/manifest "maps/${name}\thttps://origin.invalid/${name}\t${hash}\n")
endforeach()

function(expect offline expected)
  execute_process(COMMAND ${CMAKE_COMMAND} -E env WEND_OFFLINE=${offline} WEND_DATA_URL=file://${SCRATCH}/mirror
    ${CMAKE_COMMAND} -D FOLDER=${SCRATCH}/data -D MANIFEST=${SCRATCH}/manifest -P ${CMAKE_CURRENT_LIST_DIR}/../../cmake/DownloadData.cmake
    COMMAND_ERROR_IS_FATAL ANY)
  file(GLOB_RECURSE kept RELATIVE ${SCRATCH}/data ${SCRATCH}/data/*)
  if(NOT "${kept}" STREQUAL "${expected}")
    message(FATAL_ERROR "kept '${kept}', but expected '${expected}'")
  endif()
endfunction()

expect(1 "")
expect(0 "maps/good")
