set(sources
  dropped_potentials.cpp
  many_axes.cpp
  paper_engine.cpp
  pipeline.cpp
  plan.cpp
  small_engine.cpp)
axial_library(pipeline "${sources}" axial_starts axial_exact axial_paper)
