# Turns the crate into one object file, ENTROPOOL_OBJECT, whose only global symbols are ep_*.

set(ENTROPOOL_RUST_TARGET "" CACHE STRING "Rust target to build entropool for; empty for the host")
set(ENTROPOOL_FEATURES standalone CACHE STRING "Cargo features of entropool")
mark_as_advanced(ENTROPOOL_FEATURES)

if(APPLE OR WIN32 OR NOT CMAKE_OBJCOPY)
  message(FATAL_ERROR
    "entropool's CMake build needs an ELF platform with ld and objcopy (binutils). Elsewhere, "
    "run `cargo build --release` and link a library from target/release.")
endif()

entropool_manifest_value(rust-version oldest_rust)
find_program(ENTROPOOL_CARGO cargo DOC "The cargo that builds entropool")
set(advice "Install Rust ${oldest_rust} or newer (https://rustup.rs, or `rustup update`) and put \
cargo on PATH, or pass -DENTROPOOL_CARGO=/path/to/cargo.")
if(NOT ENTROPOOL_CARGO)
  message(FATAL_ERROR "entropool needs cargo, which was not found. ${advice}")
endif()
execute_process(COMMAND "${ENTROPOOL_CARGO}" --version --verbose
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" OUTPUT_VARIABLE cargo_says ERROR_QUIET)
if(NOT cargo_says MATCHES "^cargo ([0-9.]+)")
  set(problem "${ENTROPOOL_CARGO} does not run as cargo.")
elseif(CMAKE_MATCH_1 VERSION_LESS oldest_rust)
  set(problem "${ENTROPOOL_CARGO} is too old (${CMAKE_MATCH_1}).")
else()
  set(problem "")
endif()
if(problem)
  # Look again next time, when PATH may lead to a better one.
  unset(ENTROPOOL_CARGO CACHE)
  message(FATAL_ERROR "${problem} ${advice}")
endif()

set(cargo_dir "${PROJECT_BINARY_DIR}/cargo")
# The target is always named. Otherwise CARGO_BUILD_TARGET or a config file could move the archive.
if(ENTROPOOL_RUST_TARGET)
  set(rust_target "${ENTROPOOL_RUST_TARGET}")
elseif(NOT "$ENV{CARGO_BUILD_TARGET}" STREQUAL "")
  set(rust_target "$ENV{CARGO_BUILD_TARGET}")
else()
  string(REGEX MATCH "host: ([^\r\n]+)" rust_target "${cargo_says}")
  set(rust_target "${CMAKE_MATCH_1}")
endif()
set(archive "${cargo_dir}/${rust_target}/release/libentropool.a")
file(GLOB_RECURSE rust_sources CONFIGURE_DEPENDS
  "${PROJECT_SOURCE_DIR}/src/*.rs" "${PROJECT_SOURCE_DIR}/bindings/c/src/*.rs")
list(TRANSFORM ENTROPOOL_FUNCTIONS PREPEND --undefined= OUTPUT_VARIABLE roots)
set(ENTROPOOL_OBJECT "${PROJECT_BINARY_DIR}/entropool.o")

# Two Rust archives collide on the symbols of std, so ours are made local. That takes a partial
# link first, and dropping the section groups, which the final link would merge with the other's.
add_custom_command(OUTPUT "${ENTROPOOL_OBJECT}"
  # Make's job server is not open to this command, and cargo would warn about that.
  COMMAND "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS --unset=MFLAGS
    "${ENTROPOOL_CARGO}" rustc --release --locked --package entropool-c --crate-type staticlib
    "--features=${ENTROPOOL_FEATURES}" --target-dir "${cargo_dir}" --target "${rust_target}"
  COMMAND "${CMAKE_LINKER}" -r ${roots} "${archive}" -o "${cargo_dir}/merged.o"
  COMMAND "${CMAKE_OBJCOPY}" --wildcard --keep-global-symbol=ep_* --strip-debug
    --remove-section=.group --remove-section=.llvm* "${cargo_dir}/merged.o" "${ENTROPOOL_OBJECT}"
  DEPENDS ${rust_sources} "${PROJECT_SOURCE_DIR}/Cargo.toml" "${PROJECT_SOURCE_DIR}/Cargo.lock"
    "${PROJECT_SOURCE_DIR}/bindings/c/Cargo.toml"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  COMMENT "Building entropool with cargo"
  VERBATIM USES_TERMINAL)
# Both libraries wait for this target, or a parallel build would run the command twice.
add_custom_target(entropool_object DEPENDS "${ENTROPOOL_OBJECT}")
