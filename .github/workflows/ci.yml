name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - uses: mamba-org/setup-micromamba@v3
        with:
          micromamba-binary-path: ${{ runner.temp }}/bin/micromamba
          init-shell: none
      - name: Resolve this host to loopback, for SLURM
        run: sudo sed -i "1i 127.0.0.1 $(hostname -s)" /etc/hosts
      - name: Run the checks
        run: >-
          sudo env PATH="$PATH:$RUNNER_TEMP/bin:/usr/sbin" PYTHON="$(command -v python)"
          OPINION2D_TEST_FIGURES="$RUNNER_TEMP/figures" bash .ci/run
      - name: Keep the figures of the preset smoke
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v6
        with:
          name: small-figures
          path: ${{ runner.temp }}/figures
