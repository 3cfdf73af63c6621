find_package(GTest QUIET)
axial_require(GTest_FOUND "GoogleTest (libgtest-dev, libgmock-dev)")
include(GoogleTest)

set(sources
  support.cpp
  analysis/analysis_test.cpp
  bounds/bounds_test.cpp
  check/checker_test.cpp
  check/close_filter_test.cpp
  check/coordinates_test.cpp
  check/tree_test.cpp
  cli/analysis_cli_test.cpp
  cli/barycenter_cli_test.cpp
  cli/cli_test.cpp
  cli/distance_cli_test.cpp
  cli/docs_test.cpp
  cli/laboratory_cli_test.cpp
  cli/plain_words_test.cpp
  cli/whole_cli_test.cpp
  cli/wider_cli_test.cpp
  costs/oracles_test.cpp
  engines/factor_test.cpp
  engines/lists_test.cpp
  fuzz/properties_test.cpp
  integer/groups_test.cpp
  integer/search_test.cpp
  io/archives_test.cpp
  io/cell_values_test.cpp
  io/cloud_files_test.cpp
  io/clouds_test.cpp
  io/lanes_test.cpp
  io/layouts_property_test.cpp
  io/limits_exports_test.cpp
  io/plans_test.cpp
  io/readers_test.cpp
  io/released_formats_test.cpp
  io/tables_test.cpp
  io/untidy_tables_test.cpp
  io/whole_exports_test.cpp
  io/wider_readers_test.cpp
  io/writers_test.cpp
  lab/generators_test.cpp
  lab/lab_test.cpp
  lab/vertices_test.cpp
  number/polynomial_test.cpp
  number/rounding_test.cpp
  package/layers_test.cpp
  paper/method_test.cpp
  paper/trace_test.cpp
  pipeline/guided_test.cpp
  pipeline/routes_test.cpp
  pipeline/warm_start_test.cpp
  proofs/agreement_test.cpp
  proofs/citing_test.cpp
  proofs/proved_cli_test.cpp
  proofs/reading_test.cpp
  proofs/solver_test.cpp
  report/summary_test.cpp
  runtime/cores_test.cpp
  runtime/surroundings_test.cpp
  solve/assignment_test.cpp
  solve/denominators_test.cpp
  solve/euclidean_test.cpp
  solve/legs_test.cpp
  solve/line_test.cpp
  solve/many_axes_test.cpp
  solve/multistage_test.cpp
  solve/networks_test.cpp
  solve/open_total_test.cpp
  solve/outcome_test.cpp
  solve/points_test.cpp
  solve/solve_test.cpp
  solve/star_test.cpp
  solve/symmetry_test.cpp
  solve/transport_test.cpp
  solve/two_clouds_test.cpp
  solve/wider_test.cpp)
add_executable(axial_tests ${sources})
axial_configure(axial_tests)
target_include_directories(axial_tests PRIVATE .)
target_link_libraries(axial_tests PRIVATE axial_fuzz axial_report axial_proved axial_testing GTest::gmock GTest::gtest_main)
target_compile_definitions(axial_tests PRIVATE AXIAL_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           AXIAL_BINARY_DIR="${PROJECT_BINARY_DIR}" AXIAL_CMAKE="${CMAKE_COMMAND}"
                           AXIAL_SANITIZERS="${AXIAL_SANITIZE}")
# Some tests have NumPy and XlsxWriter write their input.
target_compile_definitions(axial_tests PRIVATE
  AXIAL_TEST_PYTHON="$<IF:$<BOOL:${Python_EXECUTABLE}>,${Python_EXECUTABLE},/usr/bin/python3>")
target_compile_options(axial_tests PRIVATE -O0)  # they only call the library, and compile far faster so
gtest_discover_tests(axial_tests DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 600)

# The examples of the C++ reference. They are a program of their own, which links only what users link.
file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/reference/*.cpp)
add_executable(axial_examples ${examples})
axial_configure(axial_examples)
target_link_libraries(axial_examples PRIVATE axial::axial axial_testing GTest::gtest_main)
target_compile_options(axial_examples PRIVATE -O0)
add_test(NAME Docs.CppExamples COMMAND axial_examples)
set_tests_properties(Docs.CppExamples PROPERTIES ENVIRONMENT RC_PARAMS=seed=1)

add_custom_target(axial_layers ALL COMMENT "Checking the layers" VERBATIM
                  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -P ${PROJECT_SOURCE_DIR}/cmake/layers.cmake)

# For scripts/lint, which compiles each header alone. One with a source file of its name is that file's first include.
file(GLOB_RECURSE headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/*.hpp ${PROJECT_SOURCE_DIR}/include/*.hpp)
add_library(axial_headers OBJECT EXCLUDE_FROM_ALL)
foreach(header IN LISTS headers)
  cmake_path(REPLACE_EXTENSION header .cpp OUTPUT_VARIABLE source)
  if(NOT EXISTS ${source})
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    file(CONFIGURE OUTPUT headers/${source} CONTENT "#include \"${header}\"\n")
    target_sources(axial_headers PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/headers/${source})
  endif()
endforeach()
target_link_libraries(axial_headers PRIVATE axial_fuzz)
axial_configure(axial_headers)

if(NOT AXIAL_SANITIZE)
  foreach(way install deb fetch)
    add_test(NAME Package.${way} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/run ${way} ${PROJECT_BINARY_DIR})
    set_tests_properties(Package.${way} PROPERTIES SKIP_RETURN_CODE 77 COST 100)
  endforeach()
endif()

# Always compiled, so that it cannot rot.
add_library(axial_parser_target OBJECT libfuzzer/parsers.cpp)
target_link_libraries(axial_parser_target PRIVATE axial_io axial_check)
axial_configure(axial_parser_target)
if(AXIAL_LIBFUZZER)
  add_executable(axial_parser_fuzzer)
  target_link_libraries(axial_parser_fuzzer PRIVATE axial_parser_target)
  target_link_options(axial_parser_fuzzer PRIVATE -fsanitize=fuzzer)
endif()
