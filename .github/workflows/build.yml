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

  windows:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      - run: scripts/package --windows packages
      - run: scripts/test-wine packages/*.zip
      - uses: actions/upload-artifact@v4
        with:
          name: windows
          path: packages

  web:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      - run: scripts/web site
      - run: FIFTYWAY_CHROMIUM=$(command -v google-chrome) scripts/test-web
      - uses: actions/upload-artifact@v4
        with:
          name: web
          path: site

  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: windows-latest, library: fiftyway_dac.dll }
          - { os: macos-latest, library: libfiftyway_dac.dylib }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      - run: cargo build --workspace --all-targets --locked
      # Without --plugin, the linked-in board would stand in for a library that does not load.
      - name: Run a ROM of our own, with a board from its library
        run: >
          target/debug/fiftyway --headless --firmware app/tests/frozen/1.0.0/os.rom --board dac
          --plugin target/debug/${{ matrix.library }} --seconds 1 --screenshot target/screen.png
