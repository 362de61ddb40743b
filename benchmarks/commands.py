"""Whole commands, as a user runs them."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

_OPINION2D = (sys.executable, "-m", "opinion2d")
_ORDER = {
    "side": [8, 12, 16, 24],
    "noise": [0.09, 0.095, 0.1, 0.105, 0.11],
    "stationary": True,
    "runs": 256,
}
# A child inherits its parent's peak memory, so a small process stands between.
_METER = """
import resource, subprocess, sys, time
start = time.monotonic()
output = subprocess.run(sys.argv[1:], check=True, capture_output=True, text=True).stderr
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(time.monotonic() - start, used.ru_utime + used.ru_stime, used.ru_maxrss, output)
"""


class Usage(NamedTuple):
    """What a command took, with times in seconds."""

    wall: float
    cpu: float
    megabytes: float
    output: str  # on standard error


def usage(folder: str, arguments: str) -> Usage:
    """Run `opinion2d` in a folder, and return the time and memory that it took."""
    command = [sys.executable, "-c", _METER, *_OPINION2D, *arguments.split()]
    words = subprocess.check_output(command, cwd=folder, text=True).split(" ", 3)
    wall, cpu, peak = map(float, words[:3])
    return Usage(wall, cpu, peak * (1 if sys.platform == "darwin" else 1024) / 1e6, words[3])


def sweep_order() -> pd.DataFrame:
    """Return the cost of the whole workflow for a stationary sweep, with compiled kernels."""
    small = _ORDER | {"side": [8], "noise": [0.2], "stationary": 4}
    with tempfile.TemporaryDirectory() as folder:
        config = json.dumps({"sweeps": {"order": _ORDER, "small": small}})
        Path(folder, "sweeps.yaml").write_text(config)
        command = "reproduce --cores 2 --configfile sweeps.yaml --"
        usage(folder, f"{command} results/sweeps/small.csv")
        used = usage(folder, f"{command} figures/sweeps/order.pdf")
    return pd.DataFrame({"cpu_seconds": [used.cpu], "wall_seconds": [used.wall]})


def reading_graphs() -> pd.DataFrame:
    """Return the cost of a command that reads an edge list, and then does next to nothing."""
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for edges in (10_000, 10_000, 1_000_000, 2_000_000):  # the first compiles
            nodes = edges // 5
            ends = np.random.default_rng(1).integers(nodes, size=(edges, 2))
            np.savetxt(Path(folder, "edges.txt"), ends, "%d")
            options = "--largest-component --runs 1 --max-time 0.001"
            used = usage(folder, f"simulate --graph edges.txt {options}")
            rows.append({"edges": edges, "cpu_seconds": used.cpu, "megabytes": used.megabytes})
    return pd.DataFrame(rows[1:])
