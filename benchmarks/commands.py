"""Whole commands, as a user runs them."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from benchmarks import baselines, engines

_OPINION2D = (sys.executable, "-m", "opinion2d")
_KERNEL = "from benchmarks.engines import kernel_speedup; print(kernel_speedup())"
# A child inherits its parent's peak memory, so a small process stands between.
_METER = """
import resource, subprocess, sys, time
start = time.monotonic()
output = subprocess.run(sys.argv[1:], check=True, capture_output=True, text=True).stderr
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(time.monotonic() - start, used.ru_utime + used.ru_stime, used.ru_maxrss, output)
"""


class Usage(NamedTuple):
    wall: float
    cpu: float
    megabytes: float
    output: str  # on standard error


def usage(folder: str, arguments: str, environment: dict[str, str] | None = None) -> Usage:
    command = [sys.executable, "-c", _METER, *_OPINION2D, *arguments.split()]
    settings = os.environ | (environment or {})
    words = subprocess.check_output(command, cwd=folder, env=settings, text=True).split(" ", 3)
    wall, cpu, peak = map(float, words[:3])
    return Usage(wall, cpu, peak * (1 if sys.platform == "darwin" else 1024) / 1e6, words[3])


def _kernel_speedup(**environment: str) -> float:
    command = [sys.executable, "-c", _KERNEL]
    return float(subprocess.check_output(command, env=os.environ | environment))


def measure(side: int, ratios: Iterable[Fraction]) -> dict[str, float]:
    found = {"sliced kernel at L = 100, times plain C": _kernel_speedup()}
    if os.uname().machine == "x86_64":
        avx2 = {"NUMBA_CPU_NAME": "haswell", "NUMBA_CPU_FEATURES": ""}
        found["the same with AVX2 only"] = _kernel_speedup(**avx2)
    found["sliced kernel at L = 100, slowest r over r = 1/3"] = engines.kernel_slowdown(ratios)

    with tempfile.TemporaryDirectory() as folder:
        for name, arguments in {
            "simulate --side 10 --runs 100, warm cache (s)": "simulate --side 10 --runs 100",
            "dry run of the whole paper (s)": "reproduce --dry-run",
        }.items():
            found[name] = min(usage(folder, arguments).wall for _ in range(3))
        for runs in (10_000, 100_000):
            peak = usage(folder, f"simulate --side 20 --runs {runs} --cores 1").megabytes
            found[f"simulate --side 20 --runs {runs}, peak memory (MB)"] = peak

        arguments = f"simulate --side {side} --runs 10000 --cores 1"
        used = usage(folder, f"{arguments} --out runs.csv")
        updates = pd.read_csv(Path(folder) / "runs.csv")["consensus_time"].sum() * side**2 / 2
        in_c = updates * min(baselines.plain_c(side, 1 / 3) for _ in range(5))
        found[f"{arguments}, CPU (s)"] = used.cpu
        found["the same, times plain C"] = in_c / used.cpu
    return found
