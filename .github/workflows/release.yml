# Publishes a release for each version tag, and a prerelease for each commit on main. The plugin
# downloads its host from them.
name: release

on:
  push:
    branches: [main]
    tags: ['v*']

permissions:
  contents: read

env:
  JAVA_VERSION: 21

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, ubuntu-24.04-arm, macos-latest, macos-15-intel, windows-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-java@v6
        id: java
        with:
          distribution: temurin
          java-version: ${{ env.JAVA_VERSION }}
          cache: maven
      - uses: rhysd/action-setup-vim@v1
        with:
          neovim: true
      - name: Quick tests of the front
        run: nvim --clean -l src/test/lua/run.lua
      - name: Quick tests of the host
        env:
          LEFT_OUT: ${{ runner.os == 'Windows' && 'tools,posix' || 'tools' }}
        run: >-
          mvn --batch-mode --no-transfer-progress -Dcheckpoint.required=true
          "-DexcludedGroups=$LEFT_OUT" test
      - name: Keep this system's Java for its bundle
        uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.os }}
          path: |
            ${{ steps.java.outputs.path }}/jmods
            ${{ steps.java.outputs.path }}/release
          retention-days: 1

  publish:
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v7
      - name: The install lines must name this repository
        run: |
          for file in README.md doc/preview.txt; do
            grep -F "github.com/$GITHUB_REPOSITORY'" "$file"
          done
      - uses: actions/setup-java@v6
        with:
          distribution: temurin
          java-version: ${{ env.JAVA_VERSION }}
          cache: maven
      - uses: actions/download-artifact@v8
        with:
          path: ${{ runner.temp }}/jdks
      - name: Install the C compiler for arm64
        run: |
          sudo apt-get update
          sudo apt-get install --yes --no-install-recommends gcc-aarch64-linux-gnu libc6-dev-arm64-cross
      - run: scripts/release "$RUNNER_TEMP"/jdks/*
      - name: Publish
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          if [[ $GITHUB_REF_TYPE == tag ]]; then
            gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes target/release/*
          else
            gh release create "commit-$GITHUB_SHA" --target "$GITHUB_SHA" --prerelease \
              --notes 'The host for this commit.' target/release/*
          fi
