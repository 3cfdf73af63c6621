include(${CMAKE_CURRENT_LIST_DIR}/axialDependencies.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/axialTargets.cmake)
