set(sources
  balance.cpp
  blocks.cpp
  default_cost.cpp
  floors.cpp
  lane_problem.cpp
  lanes.cpp
  leaf_potentials.cpp
  merged_indices.cpp
  reduction.cpp
  symmetry.cpp
  total_cap.cpp
  zero_amounts.cpp)
axial_library(reduce "${sources}" axial_runtime)
