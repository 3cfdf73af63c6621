# A wheel may ask for the stable ABI, which nanobind offers from Python 3.12 on.
find_package(Python 3.10 COMPONENTS Interpreter Development.Module NumPy ${SKBUILD_SABI_COMPONENT})
axial_require(Python_Development.Module_FOUND "Python's headers (python3-dev)")
axial_require(Python_NumPy_FOUND "NumPy, whose headers the module needs (pip install numpy)")
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

set(sources
  binding/analysis.cpp
  binding/arrays.cpp
  binding/assignment.cpp
  binding/barycenter.cpp
  binding/bounds.cpp
  binding/certificate.cpp
  binding/doubles.cpp
  binding/files.cpp
  binding/lab.cpp
  binding/loan.cpp
  binding/module.cpp
  binding/numbers.cpp
  binding/problem.cpp
  binding/solve.cpp
  binding/transport.cpp
  binding/waiting.cpp)
nanobind_add_module(axial_python STABLE_ABI NB_STATIC NB_DOMAIN axial NB_SUPPRESS_WARNINGS NOMINSIZE NOSTRIP ${sources})
axial_configure(axial_python)
target_include_directories(axial_python PRIVATE .)
target_link_libraries(axial_python PRIVATE axial_fuzz axial_report axial_proved axial_testing)
# These must come first, as Debian's python3-numpy puts the headers of its older NumPy among Python's own.
target_include_directories(axial_python SYSTEM BEFORE PRIVATE ${Python_NumPy_INCLUDE_DIRS})
set_target_properties(axial_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY axial)
if(NOT APPLE)
  target_link_options(axial_python PRIVATE LINKER:--exclude-libs,ALL)  # another module may hold another Axial
endif()

if(SKBUILD)
  install(TARGETS axial_python LIBRARY DESTINATION axial)
  install(TARGETS axial_cli RUNTIME DESTINATION ${SKBUILD_SCRIPTS_DIR})
  return()
endif()

# With these links, this folder of the build serves as PYTHONPATH.
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} axial/*.*)
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/axial)
foreach(module IN LISTS modules)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${module} ${CMAKE_CURRENT_BINARY_DIR}/${module} SYMBOLIC)
endforeach()

if(AXIAL_TESTS AND NOT AXIAL_SANITIZE)
  add_test(NAME Python COMMAND ${Python_EXECUTABLE} -m pytest ${CMAKE_CURRENT_SOURCE_DIR}/tests)
  set_tests_properties(Python PROPERTIES COST 50 TIMEOUT 600
    ENVIRONMENT "PYTHONPATH=${CMAKE_CURRENT_BINARY_DIR};PATH=${PROJECT_BINARY_DIR}:$ENV{PATH}")
endif()
