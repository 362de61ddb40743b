"""Wall times on many cores, worked out from the CPU time of each shard of a finished run."""

import heapq
import json
from collections.abc import Iterable
from pathlib import Path

import pandas as pd

CORES = (1, 2, 8, 32)
_FIGURE_5 = tuple(f"random/L{side}_r1over3" for side in (60, 80, 100))


def wall_seconds(jobs: Iterable[float], cores: int) -> float:
    """Return when the last job ends, if the longest start first, each on the first free core."""
    free_at = [0.0] * cores
    for seconds in sorted(jobs, reverse=True):
        heapq.heapreplace(free_at, free_at[0] + seconds)
    return max(free_at)


def simulation_times(folder: Path) -> pd.DataFrame:
    """Return the wall times of the shards of Figure 5 and of the paper, as made in `folder`."""
    timings = folder / "results/timings"
    paper, figure_5 = [], []
    for path in timings.rglob("*.json"):
        seconds = json.loads(path.read_text())["cpu_seconds"]
        paper.append(seconds)
        _, _, index, runs = path.name.partition(".")[0].split("_")
        # Figure 6 adds further shards at these sizes.
        is_among_the_first = int(index) * int(runs.removesuffix("runs")) < 10_000
        if str(path.parent.relative_to(timings)) in _FIGURE_5 and is_among_the_first:
            figure_5.append(seconds)
    rows = [
        {"target": target, "shards": len(jobs), "cores": cores, "wall": wall_seconds(jobs, cores)}
        for target, jobs in (("fig5", figure_5), ("paper", paper))
        for cores in CORES
    ]
    return pd.DataFrame(rows)
