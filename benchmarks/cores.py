"""Wall times on many cores, worked out from the CPU time of each published shard."""

import heapq
from collections.abc import Iterable

import pandas as pd

from opinion2d.pipeline.locations import PUBLISHED

CORES = (1, 2, 8, 32)
_FIGURE_5 = tuple(f"random/L{side}_r1over3" for side in (60, 80, 100))


def wall_seconds(jobs: Iterable[float], cores: int) -> float:
    """Return when the last job ends, if the longest start first, each on the first free core."""
    free_at = [0.0] * cores
    for seconds in sorted(jobs, reverse=True):
        heapq.heapreplace(free_at, free_at[0] + seconds)
    return max(free_at)


def simulation_times() -> pd.DataFrame:
    """Return the wall times of the shards of Figure 5 and of the paper, in the published run."""
    shards = pd.read_csv(PUBLISHED / "jobs.csv").query("part != 'extensions'")
    parts = shards["shard"].str.extract(r"(?P<physics>.*)/.*_(?P<index>\d+)_(?P<runs>\d+)runs")
    # Figure 6 adds further shards at these sizes.
    is_among_the_first = parts["index"].astype(int) * parts["runs"].astype(int) < 10_000
    paper = shards["cpu_seconds"]
    figure_5 = paper[parts["physics"].isin(_FIGURE_5) & is_among_the_first]
    rows = [
        {"target": target, "shards": len(jobs), "cores": cores, "wall": wall_seconds(jobs, cores)}
        for target, jobs in (("fig5", figure_5), ("paper", paper))
        for cores in CORES
    ]
    return pd.DataFrame(rows)
