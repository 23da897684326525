name: Build

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      - run: .ci/run

  package:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      - run: scripts/package packages
      - uses: actions/upload-artifact@v4
        with:
          name: linux
          path: packages

  build:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      - run: cargo build --workspace --all-targets --locked
      - name: Run a ROM of our own, with a board from its library
        run: >
          target/debug/fiftyway --headless --firmware app/tests/frozen/1.0.0/os.rom --board dac
          --seconds 1 --screenshot target/screen.png
