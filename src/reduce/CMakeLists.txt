set(sources
  balance.cpp
  blocks.cpp
  chain.cpp
  default_cost.cpp
  leaf_potentials.cpp
  reduction.cpp
  total_cap.cpp
  zero_amounts.cpp)
axial_library(reduce "${sources}" axial_runtime)
