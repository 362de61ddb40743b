"""What the workflow's simulations will cost, and a line now and then on how far they are."""

import sys
import threading
import time
from functools import cache

from opinion2d.pipeline import locations, store
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.estimates import expected_seconds
from opinion2d.shards.progress import duration

_FIRST_PAUSE, _LONGEST_PAUSE = 10, 300  # seconds
_START_UP_SECONDS = 1  # of a job


@cache
def _cost(shard: Shard) -> float:
    return expected_seconds(shard) + _START_UP_SECONDS


def announce(shards: list[Shard]) -> None:
    """Print the expected cost of these shards, and which older ones they replace."""
    if aside := store.set_aside(shards):
        _say(aside)
    if shards:
        total = duration(sum(map(_cost, shards)))
        _say(f"Estimated CPU time: {total}, in {len(shards)} shards")


def _work_done(shard: Shard, start: float) -> float:
    """Return the expected seconds of a finished shard, or how long a job has worked on it."""
    if store.path_of(shard).exists():
        return _cost(shard)
    log = store.path_of(shard, locations.SHARD_LOG)  # a job makes it first, and writes to it last
    begun = log.stat().st_mtime if log.exists() else 0
    return min(time.time() - begun, 0.9 * _cost(shard)) if begun >= start else 0


def status(shards: list[Shard], start: float) -> str:
    """Return the line of progress of a workflow that began at the time `start`."""
    finished = sum(store.path_of(shard).exists() for shard in shards)
    share = sum(_work_done(shard, start) for shard in shards) / sum(map(_cost, shards))
    line = f"Simulated {finished} of {len(shards)} shards, {share:.0%} of the work"
    if share <= 0:
        return line
    return f"{line}; about {duration((time.time() - start) * (1 - share) / share)} left"


def watch(shards: list[Shard]) -> None:
    """Announce these shards, and then report on them in the background."""
    announce(shards)
    start = time.time()

    def report() -> None:
        while True:
            time.sleep(min(_LONGEST_PAUSE, _FIRST_PAUSE + (time.time() - start) / 30))
            if all(store.path_of(shard).exists() for shard in shards):
                return
            _say(status(shards, start))

    threading.Thread(target=report, daemon=True).start()


def _say(line: str) -> None:
    print(f"[opinion2d] {line}", file=sys.stderr, flush=True)
