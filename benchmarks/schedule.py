"""The wall time to expect on more cores, from the measured times of a run's shards."""

import heapq
from collections.abc import Iterable

import pandas as pd

from opinion2d.pipeline.locations import PUBLISHED, ROOT

CORES = (2, 8, 32, 256)


def published_jobs() -> pd.DataFrame:
    """Those of the paper's figures, without the extensions."""
    jobs = pd.read_csv(ROOT / PUBLISHED / "jobs.csv")
    return jobs[jobs["part"] == "replication"]


def makespan(seconds: Iterable[float], cores: int) -> float:
    """Each job in turn goes to the first core that is free."""
    free_at = [0.0] * cores
    for job in seconds:
        heapq.heapreplace(free_at, free_at[0] + job)
    return max(free_at)


def wall_minutes(jobs: pd.DataFrame) -> pd.DataFrame:
    """Jobs start in the workflow's order: those expected to be the longest first."""
    seconds = jobs.sort_values("expected_seconds", ascending=False)["cpu_seconds"]
    return pd.DataFrame({"cores": CORES, "minutes": [makespan(seconds, n) / 60 for n in CORES]})
