set(sources
  arbitrary.cpp
  campaign.cpp
  forgery.cpp
  properties.cpp
  transforms.cpp)
find_package(rapidcheck QUIET)
axial_require(rapidcheck_FOUND "RapidCheck (librapidcheck-dev)")
axial_library(fuzz "${sources}" axial_lab axial_io rapidcheck)
