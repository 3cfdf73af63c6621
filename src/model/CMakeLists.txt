set(sources
  legs.cpp
  limits_as_axes.cpp
  names.cpp
  network.cpp
  network_cycles.cpp
  outcome.cpp
  parts.cpp
  plans.cpp
  points.cpp
  problem.cpp
  related.cpp
  trace_lines.cpp
  tree.cpp
  whole.cpp
  whole_coordinates.cpp
  base/large_vector.cpp
  base/option_names.cpp
  base/shape.cpp
  builders/barycenter.cpp
  builders/image.cpp
  builders/multistage.cpp
  builders/risk.cpp
  builders/support.cpp
  storage/cell_storage.cpp
  storage/cost_storage.cpp
  storage/rationals.cpp
  storage/rounding.cpp
  storage/tables.cpp
  storage/wide_amount.cpp)
axial_library(model "${sources}" axial::gmpxx)
target_include_directories(axial_model PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
axial_header_library(axial_model boost/sort/pdqsort/pdqsort.hpp "Boost.Sort (libboost-dev)")
