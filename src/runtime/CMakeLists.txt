set(sources
  cores.cpp
  run.cpp
  workers.cpp)
axial_library(runtime "${sources}" axial_model Threads::Threads)
