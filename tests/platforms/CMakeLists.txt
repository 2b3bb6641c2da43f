# The vectors, the enumerations and the checkpoints, against both libraries of a cross build.
cmake_minimum_required(VERSION 3.20)
project(platforms C)
enable_testing()

get_filename_component(root ../.. ABSOLUTE)
# Windows finds a DLL beside its program.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
add_subdirectory("${root}" entropool)

foreach(library entropool static)
  foreach(name vectors enumeration fewest checkpoints)
    add_executable(${name}_${library} "${root}/ctests/${name}.c")
    target_link_libraries(${name}_${library} PRIVATE entropool::${library} m)
  endforeach()
  add_test(NAME vectors_${library} COMMAND vectors_${library} "${root}/tests/vectors.tsv")
  add_test(NAME methods_${library} COMMAND vectors_${library} "${root}/tests/methods.tsv")
  add_test(NAME enumeration_${library} COMMAND enumeration_${library})
  add_test(NAME fewest_${library} COMMAND fewest_${library})
  add_test(NAME checkpoints_${library} COMMAND checkpoints_${library} "${root}/tests/checkpoints")
  add_executable(os_${library} os.c)
  target_link_libraries(os_${library} PRIVATE entropool::${library})
  add_test(NAME os_${library} COMMAND os_${library})
endforeach()

if(WIN32)
  add_library(bcryptprimitives SHARED old_wine.c)
  set_target_properties(bcryptprimitives PROPERTIES PREFIX "")
endif()
