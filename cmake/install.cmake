# The install rules. Outside /usr, every installed file finds the others by relative paths.

include(CMakePackageConfigHelpers)
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/entropool")

install(TARGETS entropool entropool_static EXPORT entropool
  INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY include/ bindings/cpp/include/ TYPE INCLUDE)
install(FILES LICENSE-APACHE LICENSE-MIT DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/doc/entropool")

install(EXPORT entropool NAMESPACE entropool:: FILE entropoolTargets.cmake
  DESTINATION "${package_dir}")
write_basic_package_version_file(entropoolConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/entropoolConfig.cmake "${PROJECT_BINARY_DIR}/entropoolConfigVersion.cmake"
  DESTINATION "${package_dir}")

set(pc_libdir "\${prefix}")
set(pc_includedir "\${prefix}")
cmake_path(APPEND pc_libdir "${CMAKE_INSTALL_LIBDIR}")
cmake_path(APPEND pc_includedir "${CMAKE_INSTALL_INCLUDEDIR}")
list(JOIN ENTROPOOL_SYSTEM_LIBRARIES " -l" pc_private)
set(pc_prefix /usr)
configure_file(cmake/entropool.pc.in system/entropool.pc @ONLY)
set(pc_prefix "${CMAKE_INSTALL_PREFIX}")
if(NOT IS_ABSOLUTE "${CMAKE_INSTALL_LIBDIR}")
  cmake_path(RELATIVE_PATH pc_prefix BASE_DIRECTORY "${pc_prefix}/${CMAKE_INSTALL_LIBDIR}/pkgconfig")
  set(pc_prefix "\${pcfiledir}/${pc_prefix}")
endif()
configure_file(cmake/entropool.pc.in movable/entropool.pc @ONLY)
# pkg-config leaves out the system's folders only if they are spelled plainly. The choice waits
# for the install, whose --prefix may differ.
install(CODE [[
  set(entropool_pc movable)
  if(CMAKE_INSTALL_PREFIX MATCHES "^/usr/*$")
    set(entropool_pc system)
  endif()]])
install(FILES "${PROJECT_BINARY_DIR}/\${entropool_pc}/entropool.pc"
  DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

configure_file(docs/entropool.3 entropool.3 @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/entropool.3" DESTINATION "${CMAKE_INSTALL_MANDIR}/man3")
file(WRITE "${PROJECT_BINARY_DIR}/alias.3" ".so man3/entropool.3\n")
foreach(name IN LISTS ENTROPOOL_FUNCTIONS)
  install(FILES "${PROJECT_BINARY_DIR}/alias.3" RENAME ${name}.3
    DESTINATION "${CMAKE_INSTALL_MANDIR}/man3")
endforeach()
