set(sources
  checker.cpp
  conditions.cpp
  legs.cpp
  network.cpp
  wider.cpp
  arithmetic/numbers.cpp
  cells/close_filter.cpp
  cells/elimination.cpp
  cells/list.cpp
  cells/outcome.cpp
  cells/scan.cpp
  cells/sorted.cpp
  points/boxes.cpp
  points/coordinates.cpp
  points/distance_kernels.cpp
  points/distances.cpp
  points/float_kernels.cpp
  points/groups.cpp
  points/line.cpp
  points/pair_bounds.cpp
  points/partners.cpp
  points/points.cpp
  points/rounded_pair.cpp
  points/rounded_points.cpp
  related/regions.cpp
  related/family.cpp
  related/parts_of_proofs.cpp
  related/slack_screen.cpp
  related/tables.cpp
  small/assignment.cpp
  small/certificate.cpp
  small/transport.cpp
  tree/tree.cpp
  tree/whole.cpp)
axial_library(check "${sources}" axial_runtime axial::hwy)
# Highway has these include themselves, once for each instruction set.
set_source_files_properties(points/distance_kernels.cpp points/float_kernels.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
axial_header_library(axial_check boost/multiprecision/cpp_int.hpp "Boost.Multiprecision (libboost-dev)")
