# The install rules. Outside /usr, every installed file finds the others by relative paths.

include(CMakePackageConfigHelpers)
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/entropool")

install(TARGETS entropool entropool_static EXPORT entropool
  INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY include/ bindings/cpp/include/ TYPE INCLUDE
  REGEX "/entropool/draws([.]h|[.]hpp)?$" EXCLUDE)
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
set(movable_prefix "${CMAKE_INSTALL_PREFIX}")
if(NOT IS_ABSOLUTE "${CMAKE_INSTALL_LIBDIR}")
  cmake_path(RELATIVE_PATH movable_prefix
    BASE_DIRECTORY "${movable_prefix}/${CMAKE_INSTALL_LIBDIR}/pkgconfig")
  set(movable_prefix "\${pcfiledir}/${movable_prefix}")
endif()
# pkg-config leaves out the system's folders only if they are spelled plainly. The choice waits
# for the install, whose --prefix may differ.
install(CODE [[
  set(entropool_pc movable)
  if(CMAKE_INSTALL_PREFIX MATCHES "^/usr/*$")
    set(entropool_pc system)
  endif()]])

# A library's file for pkg-config, and its man page under the name of each of its functions.
function(entropool_describe library functions)
  set(pc_prefix /usr)
  configure_file(cmake/${library}.pc.in system/${library}.pc @ONLY)
  set(pc_prefix "${movable_prefix}")
  configure_file(cmake/${library}.pc.in movable/${library}.pc @ONLY)
  install(FILES "${PROJECT_BINARY_DIR}/\${entropool_pc}/${library}.pc"
    DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

  configure_file(docs/${library}.3 ${library}.3 @ONLY)
  install(FILES "${PROJECT_BINARY_DIR}/${library}.3" DESTINATION "${CMAKE_INSTALL_MANDIR}/man3")
  file(WRITE "${PROJECT_BINARY_DIR}/${library}-alias.3" ".so man3/${library}.3\n")
  foreach(name IN LISTS functions)
    install(FILES "${PROJECT_BINARY_DIR}/${library}-alias.3" RENAME ${name}.3
      DESTINATION "${CMAKE_INSTALL_MANDIR}/man3")
  endforeach()
endfunction()

entropool_describe(entropool "${ENTROPOOL_FUNCTIONS}")

# These stand in files of their own, so that they can be packaged apart from the core.
if(ENTROPOOL_DRAWS)
  install(TARGETS entropool_draws entropool_draws_static EXPORT entropool_draws
    INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
  install(EXPORT entropool_draws NAMESPACE entropool:: FILE entropoolDrawsTargets.cmake
    DESTINATION "${package_dir}")
  install(FILES include/entropool/draws.h bindings/cpp/include/entropool/draws.hpp
    DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/entropool")
  install(DIRECTORY bindings/cpp/include/entropool/draws
    DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/entropool")
  entropool_describe(entropool-draws "${ENTROPOOL_DRAWS_FUNCTIONS}")
endif()
