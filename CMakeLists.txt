cmake_minimum_required(VERSION 3.20...3.31)

if(CMAKE_CURRENT_SOURCE_DIR STREQUAL CMAKE_CURRENT_BINARY_DIR)
  message(FATAL_ERROR
    "entropool cannot be built in its source folder. Delete CMakeCache.txt and CMakeFiles/ there, "
    "then run: cmake -S . -B build")
endif()

include(cmake/manifest.cmake)
entropool_manifest_value(version ENTROPOOL_VERSION)
entropool_manifest_value(description ENTROPOOL_DESCRIPTION)
project(entropool VERSION ${ENTROPOOL_VERSION} DESCRIPTION "${ENTROPOOL_DESCRIPTION}" LANGUAGES C)

option(ENTROPOOL_INSTALL "Make install rules for entropool" ON)
set(is_whole_product OFF)
if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR AND NOT CMAKE_CROSSCOMPILING)
  set(is_whole_product ON)
endif()
option(ENTROPOOL_COMMAND "Build the entropool command" ${is_whole_product})
set(has_draws OFF)
if(ENTROPOOL_COMMAND AND NOT WIN32 AND NOT APPLE)
  set(has_draws ON)
endif()
option(ENTROPOOL_DRAWS "Build libentropool-draws, for draws with rules" ${has_draws})

include(GNUInstallDirs)
entropool_header_functions(entropool.h ENTROPOOL_FUNCTIONS)
include(cmake/cargo.cmake)
if(WIN32 OR APPLE)
  include(cmake/archive.cmake)
else()
  include(cmake/object.cmake)
endif()

add_library(entropool::entropool ALIAS entropool)
add_library(entropool::static ALIAS entropool_static)
foreach(library entropool entropool_static)
  add_dependencies(${library} entropool_object)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME entropool LINKER_LANGUAGE C)
  target_link_libraries(${library} PRIVATE ${ENTROPOOL_SYSTEM_LIBRARIES})
  target_include_directories(${library} INTERFACE
    "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
    "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/bindings/cpp/include>")
endforeach()
set_target_properties(entropool PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
set_target_properties(entropool_static PROPERTIES EXPORT_NAME static)
if(MSVC)
  # The DLL's import library has the plain name.
  set_target_properties(entropool_static PROPERTIES OUTPUT_NAME entropool_static)
endif()

if(ENTROPOOL_COMMAND OR ENTROPOOL_DRAWS)
  include(cmake/jobs.cmake)
endif()
if(ENTROPOOL_DRAWS)
  include(cmake/draws.cmake)
endif()
if(ENTROPOOL_COMMAND AND ENTROPOOL_INSTALL)
  include(cmake/command.cmake)
endif()
if(ENTROPOOL_INSTALL)
  include(cmake/install.cmake)
endif()
