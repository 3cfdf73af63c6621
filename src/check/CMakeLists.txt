set(sources
  checker.cpp
  elimination.cpp
  numbers.cpp
  scan.cpp)
axial_library(check "${sources}" axial_runtime)
axial_header_library(axial_check boost/multiprecision/cpp_int.hpp "Boost.Multiprecision (libboost-dev)")
