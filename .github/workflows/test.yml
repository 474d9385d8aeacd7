name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    name: ${{ matrix.name }}
    runs-on: ${{ matrix.runner }}
    # A wheel from Debian 12 runs on old clusters. One from the runner's own Ubuntu would not.
    container: ${{ matrix.container }}
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: linux-x86-64, runner: ubuntu-24.04, container: "rust:1.95-bookworm" }
          - { name: linux-arm, runner: ubuntu-24.04-arm, container: "rust:1.95-bookworm" }
          - { name: macos-arm, runner: macos-15, container: "" }
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      # Git refuses a checkout that belongs to another user, as it does in a container.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      # A later clippy has further lints, so the version is the one that Cargo.toml names.
      - name: Install Rust
        run: |
          rustup toolchain install 1.95 --profile minimal --component clippy,rustfmt
          rustup override set 1.95
      - run: make run
      - run: .ci/run
      - uses: actions/upload-artifact@v5
        with:
          name: wheel-${{ matrix.name }}
          path: target/wheels/*.whl
          if-no-files-found: error
