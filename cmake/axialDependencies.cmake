# The libraries that a program links along with Axial. The build and the installed package both read this file.

function(axial_require variable package)
  if(NOT ${variable})
    message(FATAL_ERROR "Axial needs ${package}. On Debian, scripts/packages installs all that it needs.")
  endif()
endfunction()

function(axial_import name header package)
  if(TARGET axial::${name})
    return()
  endif()
  find_path(AXIAL_${name}_INCLUDE_DIR ${header})
  find_library(AXIAL_${name}_LIBRARY ${name})
  axial_require(AXIAL_${name}_INCLUDE_DIR "${package}")
  axial_require(AXIAL_${name}_LIBRARY "${package}")
  add_library(axial::${name} UNKNOWN IMPORTED GLOBAL)
  set_target_properties(axial::${name} PROPERTIES
    IMPORTED_LOCATION ${AXIAL_${name}_LIBRARY}
    INTERFACE_INCLUDE_DIRECTORIES ${AXIAL_${name}_INCLUDE_DIR}
    INTERFACE_LINK_LIBRARIES "${ARGN}")
endfunction()

axial_import(gmp gmp.h "GMP (libgmp-dev)")
axial_import(gmpxx gmpxx.h "GMP with C++ support (libgmp-dev)" axial::gmp)
axial_import(flint flint/fmpz.h "FLINT 2.9 or later (libflint-dev)" axial::gmp)
axial_import(hwy hwy/highway.h "Highway (libhwy-dev)")
axial_import(zip zip.h "libzip (libzip-dev)")
axial_import(png png.h "libpng (libpng-dev)")
axial_import(pugixml pugixml.hpp "pugixml (libpugixml-dev)")
axial_import(utf8proc utf8proc.h "utf8proc (libutf8proc-dev)")
find_package(fmt QUIET)
axial_require(fmt_FOUND "fmt (libfmt-dev)")
find_package(Iconv REQUIRED)  # part of the C library on Linux, but not on macOS
find_package(Threads REQUIRED)
