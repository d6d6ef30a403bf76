name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  scripts:
    runs-on: ubuntu-latest
    env:
      LIMBWISE_RUSTUP: 1
    strategy:
      fail-fast: false
      matrix:
        job: [lint, figures, test, long, profiles, dispatch, aarch64, i686, hardening, targets, linking, msrv, mpfr, capi, preload, released, clients, num, package, weight, wasm, proof, mutants]
        include:
          - job: clients
            arguments: num-bigint dashu-int ruint astro-float-num
    steps:
      - uses: actions/checkout@v7
      - run: ci/${{ matrix.job }}.sh ${{ matrix.arguments }}

  # The model needs the plugin interface and the disassembler of Debian 12's qemu.
  model:
    runs-on: ubuntu-latest
    container: rust:bookworm
    env:
      LIMBWISE_RUSTUP: 1
    steps:
      - uses: actions/checkout@v7
      - run: ci/model.sh

  native:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, ubuntu-24.04-arm, macos-latest, windows-latest, windows-11-arm]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
      - run: cargo test
      - run: cargo test -p limbwise-kernels --features cc
      # Every hosted runner has ADX or is aarch64, so the portable backend alone is a failure.
      - run: cargo run --release -- selftest | tee selftest.txt && grep -E '^(adx|arm64):' selftest.txt

  records:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: macos-latest
            install: brew install gmp
          - os: ubuntu-24.04-arm
            install: sudo apt-get update && sudo apt-get install -y libgmp10
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - run: ${{ matrix.install }}
      - run: benches/record.sh
      - uses: actions/upload-artifact@v7
        with:
          name: records-${{ matrix.os }}
          path: |
            benches/records
            thresholds
            docs
            README.md
            kernels/README.md
