set(sources
  cell_basis.cpp
  decomposition.cpp
  feasibility.cpp
  level.cpp
  limit.cpp
  method.cpp
  perturbation.cpp
  transport_simplex.cpp
  whole_costs.cpp)
axial_library(paper "${sources}" axial_runtime axial_number)
