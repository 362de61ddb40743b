"""A line now and then on how far the workflow's simulations are."""

import json
import sys
import threading
import time
from pathlib import Path

import numpy as np
import psutil

from opinion2d.core.arrays import Floats
from opinion2d.pipeline import store
from opinion2d.pipeline.locations import CHECKPOINT, SHARD_TIMING
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.parallel import usable_cores
from opinion2d.shards.progress import Forecast, duration

_FIRST_PAUSE, _LONGEST_PAUSE = 10, 300  # seconds
_START_UP_SECONDS = 1.5  # of a job: the shortest in jobs.csv
_LEAST_MEGABYTES = 1000  # so that any one job can start


def usable_megabytes() -> int:
    """What local jobs may take together, so that more jobs than cores still fit."""
    available = psutil.virtual_memory().available
    container = Path("/sys/fs/cgroup/memory.max")
    if container.exists() and (limit := container.read_text().strip()).isdigit():
        available = min(available, int(limit))
    return max(_LEAST_MEGABYTES, int(0.8 * available / 1e6))


def recorded_share(shard: Shard, since: float) -> float:
    """By its timing file. One from before `since` counts only beside a checkpoint."""
    timing, saved = (store.path_of(shard, pattern) for pattern in (SHARD_TIMING, CHECKPOINT))
    try:
        is_current = timing.stat().st_mtime >= since or saved.exists()
        return float(json.loads(timing.read_text())["done"]) if is_current else 0
    except (OSError, ValueError, KeyError):  # not begun
        return 0


def status(forecast: Forecast, shares: Floats, elapsed: float) -> str:
    finished, work = (shares == 1).sum(), forecast.share_of_work(shares)
    left = duration(forecast.seconds_left(shares, elapsed))
    return (
        f"Simulated {finished} of {len(shares)} shards, {work:.0%} of the work; about {left} left"
    )


def watch(shards: list[Shard], slots: int, are_local: bool) -> None:
    """Print the expected cost of these shards, then report on them in the background."""
    if not shards:
        return
    if aside := store.set_aside(shards):
        _say(aside)
    start = time.time()
    before = np.array([recorded_share(shard, start) for shard in shards])
    cores = min(slots, usable_cores()) if are_local else slots
    forecast = Forecast(shards, cores, before, _START_UP_SECONDS)
    seconds = forecast.cpu_seconds_left(before)
    _say(f"Estimated CPU time: {duration(seconds)}, in {len(shards)} shards")

    def report() -> None:
        while True:
            time.sleep(min(_LONGEST_PAUSE, _FIRST_PAUSE + (time.time() - start) / 30))
            shares = np.array([recorded_share(shard, start) for shard in shards])
            if shares.min() == 1:
                return
            _say(status(forecast, shares, time.time() - start))

    threading.Thread(target=report, daemon=True).start()


def _say(line: str) -> None:
    print(f"[opinion2d] {line}", file=sys.stderr, flush=True)
