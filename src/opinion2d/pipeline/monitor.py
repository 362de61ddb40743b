"""A line now and then on how far the workflow's simulations are."""

import sys
import threading
import time
from pathlib import Path

import psutil

from opinion2d.pipeline import store
from opinion2d.pipeline.locations import SHARD_LOG
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.parallel import usable_cores
from opinion2d.shards.progress import duration
from opinion2d.shards.sharding import expected_seconds

PROGRESS = "progress"  # a shard's log has lines of this word and the share done
_FIRST_PAUSE, _LONGEST_PAUSE = 10, 300  # seconds
_TRUST_SECONDS = 30
_LEAST_MEGABYTES = 1000  # so that any one job can start


def usable_megabytes() -> int:
    """What local jobs may take together, so that more jobs than cores still fit."""
    available = psutil.virtual_memory().available
    container = Path("/sys/fs/cgroup/memory.max")
    if container.exists() and (limit := container.read_text().strip()).isdigit():
        available = min(available, int(limit))
    return max(_LEAST_MEGABYTES, int(0.8 * available / 1e6))


def share_logged(name: str, since: float) -> float:
    """How much of a shard is done, by a log written after `since`."""
    log = Path(SHARD_LOG.format(shard=name))
    try:
        lines = log.read_text().splitlines() if log.stat().st_mtime >= since else []
        return max(
            (float(line.split()[1]) for line in lines if line.startswith(PROGRESS)), default=0
        )
    except (OSError, ValueError, IndexError):  # not begun, or caught in mid-line
        return 0


def status(costs: dict[str, float], shares: dict[str, float], elapsed: float, slots: int) -> str:
    done = sum(costs[name] * shares[name] for name in costs)
    finished = sum(share == 1 for share in shares.values())
    line = (
        f"Simulated {finished} of {len(costs)} shards, {done / sum(costs.values()):.0%} of the work"
    )
    if not done:
        return line
    left = [costs[name] * (1 - shares[name]) for name in costs]
    # The longest shard cannot be shared among the cores.
    work_left = max(sum(left), max(left) * min(slots, len(costs)))
    # Start-up and compiling come first, so early on the estimate is trusted over the clock.
    pace = (done + _TRUST_SECONDS * min(slots, len(costs), usable_cores())) / (
        elapsed + _TRUST_SECONDS
    )
    return f"{line}; about {duration(work_left / pace)} left"


def watch(shards: list[Shard], slots: int) -> None:
    """Print the expected cost of these shards, then report on them in the background."""
    costs = {store.stem(shard): expected_seconds(shard) for shard in shards}
    if not costs:
        return
    if aside := store.set_aside(shards):
        _say(aside)
    _say(f"Estimated CPU time: {duration(sum(costs.values()))}, in {len(costs)} shards")
    start = time.time()

    def report() -> None:
        while True:
            time.sleep(min(_LONGEST_PAUSE, _FIRST_PAUSE + (time.time() - start) / 30))
            shares = {name: share_logged(name, since=start) for name in costs}
            if min(shares.values()) == 1:
                return
            _say(status(costs, shares, time.time() - start, slots))

    threading.Thread(target=report, daemon=True).start()


def _say(line: str) -> None:
    print(f"[opinion2d] {line}", file=sys.stderr, flush=True)
