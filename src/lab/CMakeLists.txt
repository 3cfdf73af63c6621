set(sources
  brute_force.cpp
  claims_decomposition.cpp
  claims_perturbation.cpp
  claims_plans.cpp
  counterexamples.cpp
  families.cpp
  grid_search.cpp
  theorems.cpp
  ties.cpp
  wider_families.cpp)
axial_library(lab "${sources}" axial_solve)
