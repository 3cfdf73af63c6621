set(sources
  infeasibility.cpp
  limits.cpp
  summary.cpp
  text_table.cpp)
axial_library(report "${sources}" axial_solve axial_io)
