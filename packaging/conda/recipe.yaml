# Luxrand's conda packages, built from this checkout:
#
#     rattler-build build --recipe packaging/conda --channel conda-forge

context:
  version: "0.2.0"

recipe:
  name: luxrand
  version: ${{ version }}

source:
  path: ../..

outputs:
  - package:
      name: luxrand
    build:
      script:
        - cmake -S capi -B build $CMAKE_ARGS -DCMAKE_INSTALL_PREFIX=$PREFIX -DCMAKE_INSTALL_LIBDIR=lib
        - cmake --build build --parallel $CPU_COUNT
        - cmake --install build
        - cargo install --locked --no-track --path cli --root $PREFIX --target-dir build/cargo
    requirements:
      build:
        - ${{ compiler('c') }}
        - ${{ compiler('fortran') }}
        - ${{ compiler('rust') }}
        - ${{ stdlib('c') }}
        - cmake >=3.19
        - make
      run_exports:
        # A program keeps running on every later release.
        - luxrand >=${{ version }}
    tests:
      - files:
          source:
            - capi/examples/basics.c
            - capi/tests/expected/basics.txt
        requirements:
          run:
            - ${{ compiler('c') }}
            - pkg-config
        script:
          - luxrand verify --quick gsl-ranlxd2
          - $CC $LDFLAGS -o basics capi/examples/basics.c $(pkg-config --cflags --libs luxrand)
          - ./basics | diff capi/tests/expected/basics.txt -

  - package:
      name: luxrand-python
    build:
      script: $PYTHON -m pip install --no-deps --no-build-isolation ./python
    requirements:
      build:
        - ${{ compiler('c') }}
        - ${{ compiler('rust') }}
        - ${{ stdlib('c') }}
      host:
        - python >=3.11
        - maturin >=1.9.4,<2
        - pip
      run:
        - python
        - numpy >=1.25
    tests:
      # The C++ standard gives the 10,000th value of ranlux24.
      - script: python -c "import luxrand; assert luxrand.Engine('std-ranlux24').advance(9999).random_raw() == 9901578"

about:
  summary: RANLUX, RANLUX++, MIXMAX and other generators of computational physics, bit for bit and many times faster
  license: MIT OR Apache-2.0
  license_file:
    - LICENSE-APACHE
    - LICENSE-MIT
