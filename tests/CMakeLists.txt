find_package(GTest QUIET)
axial_require(GTest_FOUND "GoogleTest (libgtest-dev, libgmock-dev)")
include(GoogleTest)

set(sources
  support.cpp
  check/checker_test.cpp
  cli/cli_test.cpp
  cli/docs_test.cpp
  fuzz/properties_test.cpp
  guided/guided_test.cpp
  io/readers_test.cpp
  io/writers_test.cpp
  lab/lab_test.cpp
  number/polynomial_test.cpp
  paper/method_test.cpp
  proofs/agreement_test.cpp
  solve/multistage_test.cpp
  solve/solve_test.cpp)
add_executable(axial_tests ${sources})
axial_configure(axial_tests)
target_include_directories(axial_tests PRIVATE .)
target_link_libraries(axial_tests PRIVATE axial_fuzz GTest::gmock GTest::gtest_main)
target_compile_definitions(axial_tests PRIVATE AXIAL_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           AXIAL_BINARY_DIR="${PROJECT_BINARY_DIR}" AXIAL_SANITIZERS="${AXIAL_SANITIZE}")
target_compile_options(axial_tests PRIVATE -O0)  # they only call the library, and compile far faster so
add_dependencies(axial_tests axial_cli)
gtest_discover_tests(axial_tests DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 600)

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
