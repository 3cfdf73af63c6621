set(sources
  block_solve.cpp
  exact_basis.cpp
  exact_multisets.cpp
  exact_pivots.cpp
  exact_simplex.cpp
  exact_vertex.cpp
  guessed_proofs.cpp
  inner_potentials.cpp
  refinement.cpp
  sparse_elimination.cpp)
axial_library(exact "${sources}" axial_engines)
