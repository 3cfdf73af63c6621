set(sources
  coq_writer.cpp
  proof_writer.cpp
  proved_check.cpp)
axial_library(proved "${sources}" axial_io axial_costs axial_reduce axial_runtime)
target_compile_definitions(axial_proved PRIVATE AXIAL_VERSION="${PROJECT_VERSION}")
