name: Tests

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  tests:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.14"
          check-latest: true
      - name: Install the programs that some tests run
        run: |
          sudo apt-get update
          sudo apt-get install --yes --no-install-recommends ffmpeg libturbojpeg ser2net socat
      - run: scripts/test
      - name: Allow the network namespace in which the newest Home Assistant runs
        run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - run: scripts/test-newest
