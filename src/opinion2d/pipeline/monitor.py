"""A line now and then on how far the workflow's simulations are."""

import json
import sys
import threading
import time
from typing import Any

import numpy as np

from opinion2d.core.arrays import Floats
from opinion2d.pipeline import store
from opinion2d.pipeline.locations import CHECKPOINT, SHARD_TIMING
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.estimates import expected_seconds
from opinion2d.shards.progress import Forecast, duration

_FIRST_PAUSE, _LONGEST_PAUSE = 10, 300  # seconds
_START_UP_SECONDS = 1.5  # of a job: the shortest in jobs.csv


def _timing(shard: Shard) -> dict[str, Any]:
    try:
        return dict(json.loads(store.path_of(shard, SHARD_TIMING).read_text()))
    except (OSError, ValueError):  # not begun
        return {}


def status(forecast: Forecast, shares: Floats, elapsed: float) -> str:
    """Return the line of progress, given how far each shard is."""
    finished, work = (shares == 1).sum(), forecast.share_of_work(shares)
    left = duration(forecast.seconds_left(shares, elapsed))
    return (
        f"Simulated {finished} of {len(shares)} shards, {work:.0%} of the work; about {left} left"
    )


def watch(shards: list[Shard], cores: int) -> None:
    """Print the expected cost of these shards, then report on them in the background."""
    if not shards:
        return
    if aside := store.set_aside(shards):
        _say(aside)
    # An earlier run's timing counts only if its work was saved in a checkpoint.
    void = [{} if store.path_of(one, CHECKPOINT).exists() else _timing(one) for one in shards]

    def shares_done() -> Floats:
        pairs = zip(map(_timing, shards), void, strict=True)
        return np.array([0 if timing == old else timing.get("done", 0) for timing, old in pairs])

    start, before = time.monotonic(), shares_done()
    seconds = np.array([expected_seconds(shard) + _START_UP_SECONDS for shard in shards])
    forecast = Forecast(seconds, cores, before)
    total = duration(forecast.cpu_seconds_left(before))
    _say(f"Estimated CPU time: {total}, in {len(shards)} shards")

    def report() -> None:
        while True:
            time.sleep(min(_LONGEST_PAUSE, _FIRST_PAUSE + (time.monotonic() - start) / 30))
            shares = shares_done()
            if shares.min() == 1:
                return
            _say(status(forecast, shares, time.monotonic() - start))

    threading.Thread(target=report, daemon=True).start()


def _say(line: str) -> None:
    print(f"[opinion2d] {line}", file=sys.stderr, flush=True)
