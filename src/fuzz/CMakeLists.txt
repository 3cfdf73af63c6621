set(sources
  campaign.cpp
  judges/all_plans.cpp
  judges/forgery.cpp
  judges/opinion.cpp
  judges/trial.cpp
  problems/arbitrary.cpp
  problems/doubles.cpp
  problems/further_limits.cpp
  problems/hardships.cpp
  problems/many_axes.cpp
  problems/transforms.cpp
  problems/wider_transforms.cpp
  properties/analysis_of_changes.cpp
  properties/analysis_of_plans.cpp
  properties/limit_properties.cpp
  properties/many_axes_properties.cpp
  properties/open_total.cpp
  properties/plain_properties.cpp
  properties/group_properties.cpp
  properties/point_properties.cpp
  properties/properties.cpp
  properties/route_properties.cpp
  properties/small_assignments.cpp
  properties/small_transports.cpp
  properties/whole_properties.cpp
  properties/wider_properties.cpp)
axial_library(fuzz "${sources}" axial_lab axial_bounds axial_io axial_testing)
# GCC 12 does not see that RapidCheck's Maybe is read only when it holds a value.
target_compile_options(axial_fuzz PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
