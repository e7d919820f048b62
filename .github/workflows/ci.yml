name: CI

on:
  push:
  pull_request:
  schedule:
    - cron: "17 5 1 * *"  # monthly, since the notebook dependencies drift
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        python: ["3.11", "3.12", "3.13"]
        lowest: [false]
        include:
          - python: "3.11"
            lowest: true
    env:
      CHROMIUM: google-chrome
      PYTHON: python3
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
      - if: matrix.lowest
        run: |
          python3 tools/lowest.py > "$RUNNER_TEMP/lowest.txt"
          PIP_CONSTRAINT="$RUNNER_TEMP/lowest.txt" python3 run.py test
        env:
          CI: "true"
      - if: ${{ !matrix.lowest }}
        run: bash .ci/run

  hosts:
    if: github.event_name == 'schedule' || github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-latest
    timeout-minutes: 45
    env:
      CHROMIUM: google-chrome
      PYTHON: python3
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.12"
      - run: bash .ci/run hosts

  other-systems:
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.12"
      - run: python run.py test -m "not (browser or hosts)"
