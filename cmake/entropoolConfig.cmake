# Defines entropool::entropool (shared) and entropool::static.
include("${CMAKE_CURRENT_LIST_DIR}/entropoolTargets.cmake")
