# Finds cargo and the Rust target, and says how to build the C library's archive.

set(ENTROPOOL_RUST_TARGET "" CACHE STRING "Rust target to build entropool for; empty to work it out")
set(ENTROPOOL_FEATURES standalone CACHE STRING "Cargo features of entropool")
mark_as_advanced(ENTROPOOL_FEATURES)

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

# The target is always named. Otherwise CARGO_BUILD_TARGET or a config file could move the archive.
include(cmake/target.cmake)
if(ENTROPOOL_RUST_TARGET)
  set(rust_target "${ENTROPOOL_RUST_TARGET}")
elseif(NOT "$ENV{CARGO_BUILD_TARGET}" STREQUAL "")
  set(rust_target "$ENV{CARGO_BUILD_TARGET}")
elseif(CMAKE_CROSSCOMPILING OR WIN32 OR CMAKE_OSX_ARCHITECTURES)
  entropool_rust_target(rust_target)
  message(STATUS "entropool builds for ${rust_target}. If cargo lacks it: rustup target add ${rust_target}")
else()
  string(REGEX MATCH "host: ([^\r\n]+)" rust_target "${cargo_says}")
  set(rust_target "${CMAKE_MATCH_1}")
endif()

set(cargo_dir "${PROJECT_BINARY_DIR}/cargo")
set(cargo_output "${cargo_dir}/${rust_target}/release")
# Make's job server is not open to this command, and cargo would warn about that.
set(cargo "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS --unset=MFLAGS "${ENTROPOOL_CARGO}")
set(cargo_options --release --locked --target-dir "${cargo_dir}" --target "${rust_target}")
set(build_archive ${cargo} rustc ${cargo_options} --package entropool-c --crate-type staticlib
  "--features=${ENTROPOOL_FEATURES}")
if(rust_target MATCHES "-msvc$")
  set(archive "${cargo_output}/entropool.lib")
else()
  set(archive "${cargo_output}/libentropool.a")
endif()
file(GLOB_RECURSE rust_sources CONFIGURE_DEPENDS
  "${PROJECT_SOURCE_DIR}/src/*.rs" "${PROJECT_SOURCE_DIR}/bindings/c/src/*.rs")
foreach(manifest Cargo.toml Cargo.lock bindings/c/Cargo.toml)
  list(APPEND rust_sources "${PROJECT_SOURCE_DIR}/${manifest}")
endforeach()
