# One target for each folder. Each lists the folders that it may use.
axial_library(model axial::gmpxx)
target_include_directories(axial_model PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
axial_library(runtime axial_model Threads::Threads)
axial_library(number axial_model axial::flint)
axial_library(check axial_runtime)
axial_header_library(axial_check boost/multiprecision/cpp_int.hpp "Boost.Multiprecision (libboost-dev)")
target_compile_options(axial_check PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-stringop-overread>)  # false, in cpp_int
axial_library(paper axial_runtime axial_number)
axial_library(guided axial_runtime axial_number axial::hwy)
set_source_files_properties(guided/pricing/scan_kernels.cpp guided/floating/simplex_kernels.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)  # each includes itself
axial_library(solve axial_paper axial_guided axial_check)
target_compile_definitions(axial_solve PRIVATE AXIAL_VERSION="${PROJECT_VERSION}")
axial_library(io axial_model)
axial_header_library(axial_io rapidjson/reader.h "RapidJSON (rapidjson-dev)")
target_compile_definitions(axial_io PRIVATE AXIAL_VERSION="${PROJECT_VERSION}")
axial_library(lab axial_solve)

add_library(axial INTERFACE)
target_link_libraries(axial INTERFACE axial_solve axial_io axial_lab)
add_library(axial::axial ALIAS axial)

if(AXIAL_TOOLS)
  find_package(rapidcheck QUIET)
  axial_require(rapidcheck_FOUND "RapidCheck (librapidcheck-dev)")
  axial_library(fuzz axial_lab axial_io rapidcheck)

  file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
  add_executable(axial_cli ${cli_sources})
  set_target_properties(axial_cli PROPERTIES OUTPUT_NAME axial)
  target_link_libraries(axial_cli PRIVATE axial_fuzz)
  axial_header_library(axial_cli CLI/CLI.hpp "CLI11 (libcli11-dev)")
  axial_configure(axial_cli)
endif()
