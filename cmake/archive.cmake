# The libraries on Windows and macOS. The static one is cargo's archive, and the shared one exports
# only ep_* from it.

# Each library has this one source, which is touched to link them again.
set(stub "${PROJECT_BINARY_DIR}/stub.c")
file(WRITE "${PROJECT_BINARY_DIR}/stub.in" "typedef int entropool_stub;\n")
add_custom_command(OUTPUT "${stub}"
  COMMAND ${build_archive}
  COMMAND "${CMAKE_COMMAND}" -E copy "${PROJECT_BINARY_DIR}/stub.in" "${stub}"
  COMMAND "${CMAKE_COMMAND}" -E touch "${stub}"
  BYPRODUCTS "${archive}"
  DEPENDS ${rust_sources}
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  COMMENT "Building entropool with cargo"
  VERBATIM USES_TERMINAL)
add_custom_target(entropool_object DEPENDS "${stub}")

add_library(entropool SHARED "${stub}")
add_library(entropool_static STATIC "${stub}")
target_link_libraries(entropool PRIVATE "${archive}")
add_custom_command(TARGET entropool_static POST_BUILD
  COMMAND "${CMAKE_COMMAND}" -E copy "${archive}" "$<TARGET_FILE:entropool_static>" VERBATIM)

if(WIN32)
  set(ENTROPOOL_SYSTEM_LIBRARIES kernel32 ntdll userenv ws2_32 dbghelp)
  list(REMOVE_ITEM ENTROPOOL_FUNCTIONS ep_pool_new_fd)
  list(JOIN ENTROPOOL_FUNCTIONS "\n" exports)
  file(GENERATE OUTPUT "${PROJECT_BINARY_DIR}/entropool.def" CONTENT "EXPORTS\n${exports}\n")
  target_sources(entropool PRIVATE "${PROJECT_BINARY_DIR}/entropool.def")
  if(MINGW)
    # So that the DLL needs none of the compiler's.
    target_link_options(entropool PRIVATE -static-libgcc LINKER:--gc-sections)
  endif()
else()
  set(ENTROPOOL_SYSTEM_LIBRARIES m)
  foreach(name IN LISTS ENTROPOOL_FUNCTIONS)
    target_link_options(entropool PRIVATE "LINKER:-u,_${name},-exported_symbol,_${name}")
  endforeach()
  target_link_options(entropool PRIVATE LINKER:-dead_strip)
endif()
