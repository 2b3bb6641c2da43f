# Facts that stand once, in Cargo.toml or in the header.

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS
  Cargo.toml include/entropool.h include/entropool/draws.h)

function(entropool_manifest_value key result)
  file(STRINGS "${CMAKE_CURRENT_SOURCE_DIR}/Cargo.toml" line REGEX "^${key} = " LIMIT_COUNT 1)
  string(REGEX REPLACE "^[^\"]*\"(.*)\"$" "\\1" value "${line}")
  set(${result} "${value}" PARENT_SCOPE)
endfunction()

function(entropool_header_functions name result)
  file(READ "${CMAKE_CURRENT_SOURCE_DIR}/include/${name}" header)
  string(REGEX MATCHALL "ep_[a-z0-9_]+\\(" functions "${header}")
  string(REPLACE "(" "" functions "${functions}")
  set(${result} "${functions}" PARENT_SCOPE)
endfunction()
