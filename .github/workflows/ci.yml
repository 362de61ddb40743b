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
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - uses: mamba-org/setup-micromamba@v2
        with:
          micromamba-binary-path: ${{ runner.temp }}/bin/micromamba
          init-shell: none
      - name: Resolve this host to loopback, for SLURM
        run: sudo sed -i "1i 127.0.0.1 $(hostname -s)" /etc/hosts
      - name: Run the checks
        run: sudo env PATH="$PATH:$RUNNER_TEMP/bin:/usr/sbin" PYTHON="$(command -v python)" bash .ci/run
