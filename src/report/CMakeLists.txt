set(sources
  analysis.cpp
  bottleneck.cpp
  census.cpp
  infeasibility.cpp
  limit_use.cpp
  limits.cpp
  plan_sheets.cpp
  results.cpp
  summary.cpp
  text_table.cpp
  workbook.cpp)
axial_library(report "${sources}" axial_analysis axial_io)
