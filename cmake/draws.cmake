# libentropool-draws, made from one object file as the core is. It leaves the core's ep_* undefined.

if(WIN32 OR APPLE)
  message(FATAL_ERROR
    "libentropool-draws needs an ELF platform, such as Linux. Pass -DENTROPOOL_DRAWS=OFF.")
endif()
entropool_header_functions(entropool/draws.h ENTROPOOL_DRAWS_FUNCTIONS)

set(draws_object "${PROJECT_BINARY_DIR}/entropool-draws.o")
# Without link-time optimisation the archive has all of std, whose name lookups a static link warns of.
entropool_object_commands("${draws_archive}" "${ENTROPOOL_DRAWS_FUNCTIONS}" "${draws_object}"
  make_object --gc-sections)
# What only the dropped code called stays undefined, and is no longer weak, so it must go too.
add_custom_command(OUTPUT "${draws_object}" ${make_object}
  COMMAND "${CMAKE_OBJCOPY}" --strip-unneeded "${draws_object}"
  DEPENDS "${draws_archive}" VERBATIM)
add_custom_target(entropool_draws_object DEPENDS "${draws_object}")
add_dependencies(entropool_draws_object entropool_jobs)

add_library(entropool_draws SHARED "${draws_object}")
add_library(entropool_draws_static STATIC "${draws_object}")
add_library(entropool::draws ALIAS entropool_draws)
add_library(entropool::draws_static ALIAS entropool_draws_static)
target_link_libraries(entropool_draws PUBLIC entropool)
target_link_libraries(entropool_draws_static PUBLIC entropool_static)
foreach(library entropool_draws entropool_draws_static)
  add_dependencies(${library} entropool_draws_object)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME entropool-draws LINKER_LANGUAGE C)
  target_link_libraries(${library} PRIVATE ${ENTROPOOL_SYSTEM_LIBRARIES})
endforeach()
set_target_properties(entropool_draws PROPERTIES
  EXPORT_NAME draws VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
set_target_properties(entropool_draws_static PROPERTIES EXPORT_NAME draws_static)
# A program's own run path does not serve its libraries, and it may call nothing of the core itself.
if(NOT CMAKE_INSTALL_PREFIX MATCHES "^/usr/*$")
  set_property(TARGET entropool_draws APPEND PROPERTY INSTALL_RPATH "$ORIGIN")
endif()
# It stays loaded, since Rust's runtime leaves destructors with the threads that have used it.
target_link_options(entropool_draws PRIVATE
  "LINKER:--gc-sections,--as-needed,-z,relro,-z,now,-z,nodelete")
