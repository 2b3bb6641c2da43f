# Builds what stands on the crate of draws: the command, and the archive of libentropool-draws.
# One run of cargo makes both, so that they share that crate, which is slow to optimise.

set(program "${cargo_output}/entropool${CMAKE_EXECUTABLE_SUFFIX}")
set(draws_archive "${cargo_output}/libentropool_draws_c.a")
set(ENTROPOOL_DRAWS_FEATURES "" CACHE STRING "Cargo features of libentropool-draws")
mark_as_advanced(ENTROPOOL_DRAWS_FEATURES)

set(crates draws)
set(products "")
set(packages "")
if(ENTROPOOL_COMMAND)
  list(APPEND crates cli)
  list(APPEND products "${program}")
  list(APPEND packages --package entropool-cli)
endif()
if(ENTROPOOL_DRAWS)
  list(APPEND crates bindings/c-draws)
  list(APPEND products "${draws_archive}")
  list(APPEND packages --package entropool-draws-c "--features=${ENTROPOOL_DRAWS_FEATURES}")
endif()
set(job_sources "")
foreach(crate IN LISTS crates)
  file(GLOB_RECURSE own CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/${crate}/src/*.rs")
  list(APPEND job_sources ${own} "${PROJECT_SOURCE_DIR}/${crate}/Cargo.toml")
endforeach()
set(linker "")
if(CMAKE_CROSSCOMPILING)
  set(linker --config "target.${rust_target}.linker='${CMAKE_C_COMPILER}'")
endif()

add_custom_command(OUTPUT ${products}
  COMMAND ${cargo} build ${cargo_options} ${packages} ${linker} --config profile.release.lto=false
  COMMAND "${CMAKE_COMMAND}" -E touch ${products}
  DEPENDS ${rust_sources} ${job_sources}
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  COMMENT "Building entropool's draws with cargo"
  VERBATIM USES_TERMINAL)
add_custom_target(entropool_jobs ALL DEPENDS ${products})
add_dependencies(entropool_jobs entropool_object)
if(ENTROPOOL_COMMAND)
  add_custom_target(entropool_command)
  add_dependencies(entropool_command entropool_jobs)
endif()
