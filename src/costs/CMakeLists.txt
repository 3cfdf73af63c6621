set(sources
  oracle.cpp
  rounded_tables.cpp
  slack_filter.cpp
  table_oracle.cpp
  list/list_oracle.cpp
  outcome/outcome_oracle.cpp
  outcome/outcome_tables.cpp
  outcome/shift_kernel.cpp
  pairs/pair_multisets.cpp
  pairs/sorted_search.cpp
  points/box_search.cpp
  points/centred_points.cpp
  points/float_points.cpp
  points/pair_search.cpp
  points/partner_search.cpp
  points/point_oracle.cpp
  points/point_tree.cpp
  points/product_kernels.cpp
  points/product_search.cpp
  points/search_box.cpp
  tensor/exact_scan.cpp
  tensor/fine_slack.cpp
  tensor/row_layout.cpp
  tensor/scan_kernels.cpp
  tensor/scan_oracle.cpp
  terms/elimination_oracle.cpp
  terms/elimination_order.cpp
  terms/exact_elimination.cpp
  terms/line_kernels.cpp)
axial_library(costs "${sources}" axial_runtime axial_number axial::hwy)
# Highway has these include themselves, once for each instruction set.
set_source_files_properties(outcome/shift_kernel.cpp points/product_kernels.cpp tensor/scan_kernels.cpp terms/line_kernels.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
