# The Python package and the command, for rattler-build. conda-forge has no MathComp, so axial-verified is left out.
context:
  version: "0.2.0"

package:
  name: axial-transport
  version: ${{ version }}

source:
  path: ../..

build:
  script: CMAKE_BUILD_PARALLEL_LEVEL=$CPU_COUNT python -m pip install --no-deps --no-build-isolation .

requirements:
  build:
    - ${{ compiler("cxx") }}
    - cmake
    - ninja
  host:
    - cli11
    - fmt
    - gmp
    - libboost-headers
    - libflint
    - libhwy
    - libpng
    - libutf8proc
    - libzip
    - nanobind
    - numpy
    - pip
    - pugixml
    - python
    - rapidcheck
    - rapidjson
    - scikit-build-core
  run:
    - python
    - numpy >=1.24
    - rapidcheck  # a shared library that does not add itself here, as the others do

tests:
  - python:
      imports: [axial]
  - script:
      - axial solve examples/supply-chain.json -o proof.json
      - axial check examples/supply-chain.json proof.json
    files:
      source: [examples/supply-chain.json]

about:
  summary: Exact, certified solver for optimal transport with two or more marginals
  license: MIT
  license_file: LICENSE
