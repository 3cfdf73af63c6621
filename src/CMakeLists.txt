# One target for each folder. docs/architecture.md says which may include which, and cmake/layers.cmake holds that line.
foreach(folder model runtime number check paper reduce costs engines starts exact pipeline integer solve analysis bounds
               io lab)
  add_subdirectory(${folder})
endforeach()

add_library(axial INTERFACE)
target_link_libraries(axial INTERFACE axial_solve axial_analysis axial_bounds axial_io axial_lab)
add_library(axial::axial ALIAS axial)

if(AXIAL_TOOLS)
  add_subdirectory(testing)
  add_subdirectory(fuzz)
  add_subdirectory(report)
  add_subdirectory(proved)
  add_subdirectory(cli)
  # Under a sanitizer, optimising the folders without hot loops takes longer than it saves in the tests.
  if(AXIAL_SANITIZE)
    foreach(folder io testing fuzz report proved cli)
      target_compile_options(axial_${folder} PRIVATE -O0)
    endforeach()
  endif()
endif()
