set(sources
  column_generation.cpp
  line.cpp
  monge.cpp
  standard_problem.cpp
  dual/column_pool.cpp
  dual/dual_simplex.cpp
  dual/lone_sets.cpp
  dual/ratio_test.cpp
  dual/working_basis.cpp
  factor/active_matrix.cpp
  factor/dense_inverse.cpp
  factor/dense_lu.cpp
  factor/eta_file.cpp
  factor/product_form.cpp
  factor/simplex_kernels.cpp
  factor/sparse_lu.cpp
  factor/triangular_order.cpp
  flow/capacitated_simplex.cpp
  flow/cut.cpp
  flow/cycles.cpp
  flow/flow_method.cpp
  flow/network.cpp
  multisets/multiset_simplex.cpp
  network/far_potentials.cpp
  network/network_simplex.cpp
  small/augmenting_paths.cpp
  small/basis_potentials.cpp
  small/dense_simplex.cpp
  small/empty_indices.cpp
  small/exact_potentials.cpp
  small/small_assignment.cpp
  small/small_transport.cpp
  sparse/sparse_basis.cpp
  sparse/sparse_lp.cpp
  sparse/sparse_simplex.cpp
  sparse/total_sweep.cpp)
axial_library(engines "${sources}" axial_costs axial_reduce)
# Highway has these include themselves, once for each instruction set.
set_source_files_properties(factor/simplex_kernels.cpp small/augmenting_paths.cpp small/dense_simplex.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
