set(sources
  even_costs.cpp
  guard.cpp
  reduction.cpp
  shortage.cpp
  solve.cpp)
axial_library(solve "${sources}" axial_paper axial_integer axial_check)
target_compile_definitions(axial_solve PRIVATE AXIAL_VERSION="${PROJECT_VERSION}")
