name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ci-${{ github.ref }}
  cancel-in-progress: true

jobs:
  ci:
    runs-on: ubuntu-24.04
    # The tests take their databases, browser and compilers from this system's packages.
    container:
      image: debian:13
      options: --init --shm-size=1g
    timeout-minutes: 120
    defaults:
      run:
        shell: bash
    steps:
      - run: apt-get update -qq && apt-get install -qq --yes --no-install-recommends ca-certificates curl git make zstd
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$PWD"
      - name: Install the Rust that built the bundled packs, since another gives other bytes
        run: |
          version=$(sed -n 's/^compiler: rustc \([^ ]*\).*/\1/p' host/cli/packs/stamp.txt)
          curl --proto '=https' --tlsv1.2 -fsS https://sh.rustup.rs |
            sh -s -- -y --profile minimal --default-toolchain "$version"
          echo "$HOME/.cargo/bin" >>"$GITHUB_PATH"
      - uses: actions/cache@v4
        with:
          path: |
            ~/.cache/stepwell-ci
            ~/.cargo/registry
          key: ci-${{ hashFiles('Cargo.lock', 'scripts/tools/*') }}
          restore-keys: ci-
      - run: .ci/run
