# A conda environment in which Axial builds and passes its tests without root. docs/installing.md says how to use it.
name: axial
channels: [conda-forge]
dependencies:
  - cxx-compiler
  - binutils  # cxx-compiler brings no `ar`, and the system may have none
  - cmake
  - make
  - cli11
  - fmt
  - gmp
  - libboost-headers
  - libflint
  - libhwy
  - libpng
  - libutf8proc
  - libzip
  - pugixml
  - rapidcheck
  - rapidjson
  - python
  - pip
  # For scripts/test:
  - git
  - glpk
  - gmock
  - gtest
  - jq
