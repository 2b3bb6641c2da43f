# The libraries on ELF platforms, from one object file whose only global symbols are ep_*.

if(NOT CMAKE_OBJCOPY)
  message(FATAL_ERROR "entropool needs ld and objcopy. Install binutils for this target.")
endif()
separate_arguments(c_flags NATIVE_COMMAND "${CMAKE_C_FLAGS}")
set(emulation "")
if(-m32 IN_LIST c_flags AND rust_target MATCHES "^i686")
  set(emulation -m elf_i386)
endif()

# Two Rust archives collide on the symbols of std, so ours are made local. That takes a partial
# link first, and dropping the section groups, which the final link would merge with the other's.
# Any further arguments go to that link.
function(entropool_object_commands archive functions object result)
  list(TRANSFORM functions PREPEND --undefined= OUTPUT_VARIABLE roots)
  set(${result}
    COMMAND "${CMAKE_LINKER}" ${emulation} -r ${ARGN} ${roots} "${archive}" -o "${cargo_dir}/merged.o"
    COMMAND "${CMAKE_OBJCOPY}" --wildcard --keep-global-symbol=ep_* --strip-debug
      --remove-section=.group --remove-section=.llvm* "${cargo_dir}/merged.o" "${object}"
    PARENT_SCOPE)
endfunction()

set(object "${PROJECT_BINARY_DIR}/entropool.o")
entropool_object_commands("${archive}" "${ENTROPOOL_FUNCTIONS}" "${object}" make_object)
add_custom_command(OUTPUT "${object}"
  COMMAND ${build_archive}
  ${make_object}
  DEPENDS ${rust_sources}
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  COMMENT "Building entropool with cargo"
  VERBATIM USES_TERMINAL)
# Both libraries wait for this target, or a parallel build would run the command twice.
add_custom_target(entropool_object DEPENDS "${object}")

# What Rust's std needs. The compiler adds the unwinder, in the form that the link calls for.
set(ENTROPOOL_SYSTEM_LIBRARIES m dl pthread)

add_library(entropool SHARED "${object}")
add_library(entropool_static STATIC "${object}")
target_link_options(entropool PRIVATE "LINKER:--gc-sections,--as-needed,-z,relro,-z,now")
