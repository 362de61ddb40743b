"""What the workflow's simulations will cost, and a line now and then on how far they are."""

import sys
import threading
import time
from pathlib import Path

from opinion2d.pipeline import store
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.estimates import expected_seconds
from opinion2d.shards.progress import duration

_FIRST_PAUSE, _LONGEST_PAUSE = 10, 300  # seconds
_START_UP_SECONDS = 1  # of a job


def _costs(shards: list[Shard]) -> dict[Path, float]:
    return {store.path_of(shard): expected_seconds(shard) + _START_UP_SECONDS for shard in shards}


def announce(shards: list[Shard]) -> None:
    """Print the expected cost of these shards, and which older ones they replace."""
    if aside := store.set_aside(shards):
        _say(aside)
    if shards:
        total = duration(sum(_costs(shards).values()))
        _say(f"Estimated CPU time: {total}, in {len(shards)} shards")


def status(costs: dict[Path, float], elapsed: float) -> str:
    """Return the line of progress, from the expected seconds of each shard by its path."""
    finished = [seconds for path, seconds in costs.items() if path.exists()]
    share = sum(finished) / sum(costs.values())
    line = f"Simulated {len(finished)} of {len(costs)} shards, {share:.0%} of the work"
    return f"{line}; about {duration(elapsed * (1 - share) / share)} left" if finished else line


def watch(shards: list[Shard]) -> None:
    """Announce these shards, and then report on them in the background."""
    announce(shards)
    costs, start = _costs(shards), time.monotonic()

    def report() -> None:
        while True:
            time.sleep(min(_LONGEST_PAUSE, _FIRST_PAUSE + (time.monotonic() - start) / 30))
            if all(map(Path.exists, costs)):
                return
            _say(status(costs, time.monotonic() - start))

    threading.Thread(target=report, daemon=True).start()


def _say(line: str) -> None:
    print(f"[opinion2d] {line}", file=sys.stderr, flush=True)
