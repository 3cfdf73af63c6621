set(sources
  blocks.cpp
  method.cpp
  reordered.cpp
  exact/block_solve.cpp
  exact/exact_basis.cpp
  exact/exact_pivots.cpp
  exact/exact_simplex.cpp
  exact/exact_vertex.cpp
  exact/refinement.cpp
  floating/column_pool.cpp
  floating/dual_simplex.cpp
  floating/float_problem.cpp
  floating/float_search.cpp
  floating/network_simplex.cpp
  floating/ratio_test.cpp
  floating/restricted_lp.cpp
  floating/working_basis.cpp
  floating/factor/active_matrix.cpp
  floating/factor/dense_inverse.cpp
  floating/factor/dense_lu.cpp
  floating/factor/eta_file.cpp
  floating/factor/product_form.cpp
  floating/factor/simplex_kernels.cpp
  floating/factor/sparse_lu.cpp
  floating/factor/triangular_order.cpp
  floating/sparse/sparse_lp.cpp
  floating/sparse/sparse_simplex.cpp
  floating/start/corner_cells.cpp
  floating/start/entropic_start.cpp
  floating/start/exponentials.cpp
  floating/start/monge_start.cpp
  floating/start/sketch.cpp
  floating/start/smoothed_terms.cpp
  floating/start/targets.cpp
  flow/cycles.cpp
  flow/flow_method.cpp
  flow/network.cpp
  pricing/float_costs.cpp
  pricing/pricer.cpp
  pricing/elimination/elimination_order.cpp
  pricing/elimination/exact_elimination.cpp
  pricing/elimination/float_elimination.cpp
  pricing/elimination/line_kernels.cpp
  pricing/scan/exact_scan.cpp
  pricing/scan/fine_slack.cpp
  pricing/scan/float_scan.cpp
  pricing/scan/list_scan.cpp
  pricing/scan/row_layout.cpp
  pricing/scan/scan.cpp
  pricing/scan/scan_kernels.cpp
  pricing/scan/slack_filter.cpp)
axial_library(guided "${sources}" axial_runtime axial_number axial::hwy)
# Highway has these include themselves, once for each instruction set.
set_source_files_properties(floating/factor/simplex_kernels.cpp floating/start/exponentials.cpp
                            pricing/elimination/line_kernels.cpp pricing/scan/scan_kernels.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
