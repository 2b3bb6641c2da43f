# Defines entropool::entropool (shared) and entropool::static. If the component `draws` is
# installed, it also defines entropool::draws and entropool::draws_static.
include("${CMAKE_CURRENT_LIST_DIR}/entropoolTargets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/entropoolDrawsTargets.cmake" OPTIONAL)

set(entropool_draws_FOUND FALSE)
if(TARGET entropool::draws)
  set(entropool_draws_FOUND TRUE)
elseif(entropool_FIND_REQUIRED_draws)
  set(entropool_FOUND FALSE)
  set(entropool_NOT_FOUND_MESSAGE "It was installed without libentropool-draws.")
endif()
