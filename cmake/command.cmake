# The entropool command, with its man pages and completions.

set(program "${cargo_output}/entropool${CMAKE_EXECUTABLE_SUFFIX}")
file(GLOB_RECURSE command_sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/cli/src/*.rs"
  "${PROJECT_SOURCE_DIR}/draws/src/*.rs" "${PROJECT_SOURCE_DIR}/draws/Cargo.toml")
set(linker "")
if(CMAKE_CROSSCOMPILING)
  set(linker --config "target.${rust_target}.linker='${CMAKE_C_COMPILER}'")
endif()
add_custom_command(OUTPUT "${program}"
  COMMAND ${cargo} build ${cargo_options} --package entropool-cli ${linker}
    --config profile.release.lto=false
  COMMAND "${CMAKE_COMMAND}" -E touch "${program}"
  DEPENDS ${rust_sources} ${command_sources} "${PROJECT_SOURCE_DIR}/cli/Cargo.toml"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  COMMENT "Building the entropool command with cargo"
  VERBATIM USES_TERMINAL)
add_custom_target(entropool_command ALL DEPENDS "${program}")
add_dependencies(entropool_command entropool_object)

if(ENTROPOOL_INSTALL)
  set(share "${CMAKE_INSTALL_DATAROOTDIR}")
  install(PROGRAMS "${program}" TYPE BIN)
  install(PROGRAMS cli/recheck.py DESTINATION "${share}/doc/entropool/examples")
  install(DIRECTORY cli/share/ DESTINATION "${CMAKE_INSTALL_MANDIR}/man1" FILES_MATCHING PATTERN *.1)
  install(FILES cli/share/entropool.bash RENAME entropool DESTINATION "${share}/bash-completion/completions")
  install(FILES cli/share/entropool.fish DESTINATION "${share}/fish/vendor_completions.d")
  install(FILES cli/share/_entropool DESTINATION "${share}/zsh/site-functions")
endif()
