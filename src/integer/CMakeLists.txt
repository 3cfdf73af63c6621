set(sources
  pass.cpp
  passes.cpp
  search.cpp
  shortlist.cpp
  clusters/clusters.cpp
  clusters/priced_total.cpp
  exact/exact_search.cpp
  exact/relaxation.cpp
  floating/branching.cpp
  floating/worker.cpp
  floating/inverse_kernel.cpp
  floating/machine_part.cpp
  floating/node_simplex.cpp
  floating/prover.cpp
  floating/team.cpp
  groups/equal_points.cpp
  groups/group_bound.cpp
  groups/groups.cpp
  groups/matching.cpp
  groups/pair_shares.cpp
  groups/regions.cpp
  groups/slice_search.cpp
  groups/soft_dive.cpp
  groups/soft_plan.cpp
  groups/total_search.cpp
  part/bounds.cpp
  part/context.cpp
  part/part.cpp
  plans/dive.cpp
  plans/neighbourhoods.cpp
  plans/one_axis.cpp
  plans/remainder.cpp)
axial_library(integer "${sources}" axial_pipeline)
# Highway has this include itself, once for each instruction set.
set_source_files_properties(floating/inverse_kernel.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
