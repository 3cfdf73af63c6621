set(sources
  bounds.cpp
  expectations.cpp
  grid.cpp
  layer_bound.cpp
  risks.cpp
  value_at_risk.cpp)
axial_library(bounds "${sources}" axial_analysis)
