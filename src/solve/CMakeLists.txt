set(sources
  assignment.cpp
  batch.cpp
  even_costs.cpp
  guard.cpp
  line_distance.cpp
  normal_form.cpp
  shortage.cpp
  solve.cpp
  transport.cpp
  warm_start.cpp
  whole_limits.cpp)
axial_library(solve "${sources}" axial_integer axial_check)
target_compile_definitions(axial_solve PRIVATE AXIAL_VERSION="${PROJECT_VERSION}")
