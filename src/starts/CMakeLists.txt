set(sources
  auction/arc_pool.cpp
  auction/auction.cpp
  auction/auction_start.cpp
  auction/plan_tree.cpp
  capacities.cpp
  coarse_start.cpp
  dense_start.cpp
  entropic_start.cpp
  exponentials.cpp
  plain_start.cpp
  sketch.cpp
  smoothed_points.cpp
  smoothed_terms.cpp
  interior/central_start.cpp
  interior/dense_matrix.cpp
  interior/pool_method.cpp
  interior/star_method.cpp
  interior/leg_system.cpp
  interior/matrix_kernels.cpp
  interior/star_start.cpp
  outcome/annealing.cpp
  outcome/fitting.cpp
  outcome/rearrangement.cpp
  outcome/smoothed_outcome.cpp
  outcome/soft_kernels.cpp
  targets.cpp
  warm_start.cpp)
axial_library(starts "${sources}" axial_engines)
# Highway has these include themselves, once for each instruction set.
set_source_files_properties(exponentials.cpp interior/matrix_kernels.cpp outcome/soft_kernels.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
