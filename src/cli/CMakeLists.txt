set(sources
  against.cpp
  analysis.cpp
  bounds.cpp
  clouds.cpp
  check.cpp
  export.cpp
  fuzz.cpp
  generate.cpp
  heap.cpp
  inputs.cpp
  main.cpp
  plot.cpp
  solve.cpp
  theorems.cpp
  vertices.cpp
  watchdog.cpp
  options/command_line.cpp
  options/laboratory.cpp
  options/solving.cpp
  options/values.cpp)
add_executable(axial_cli ${sources})
set_target_properties(axial_cli PROPERTIES OUTPUT_NAME axial)
target_link_libraries(axial_cli PRIVATE axial_fuzz axial_report axial_proved axial_testing)
axial_header_library(axial_cli CLI/CLI.hpp "CLI11 (libcli11-dev)")
axial_configure(axial_cli)
