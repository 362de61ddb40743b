"""Telling the user how far the simulation is, and how long it will take."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from opinion2d.shards.ensembles import Shard
from opinion2d.shards.sharding import expected_seconds

_REFRESH_SECONDS = 0.2


def duration(seconds: float) -> str:
    for unit, size, most in (
        ("s", 1, 100),
        ("min", 60, 100),
        ("h", 3600, 100),
        ("days", 86400, 999),
    ):
        if seconds < size * most:
            return f"{max(1, round(seconds / size))} {unit}"
    return f"{seconds / 86400 / 365:.3g} years"


def share_done(shard: Shard, reported: float) -> float:
    """The estimate is rough, so a shard that outruns it creeps towards 1 and never stalls."""
    share = reported / expected_seconds(shard)
    return share if share < 0.8 else 1 - 0.04 / (share - 0.6)


@contextmanager
def progress_bar(shards: list[Shard], visible: bool) -> Iterator[Callable[[Shard, float], None]]:
    """Yields a function that takes each shard's reports of work; infinity ends the shard."""
    if not visible:
        yield lambda shard, seconds: None
        return

    from rich.console import Console
    from rich.progress import Progress

    console = Console(stderr=True, highlight=False)
    total, first = sum(map(expected_seconds, shards)), shards[0]
    with console.status("Trying a few runs"):
        tried = first.experiment.tried_seconds(first)
    scale = tried / expected_seconds(first) if tried else 1
    console.print(f"Estimated CPU time: {duration(scale * total)}, in {len(shards)} shard(s)")
    reported, refreshed = [0.0] * len(shards), 0.0

    with Progress(console=console, speed_estimate_period=300) as bar:
        task = bar.add_task("Simulating", total=total)

        def report(shard: Shard, seconds: float) -> None:
            nonlocal refreshed
            reported[shard.index] += seconds / scale
            if time.monotonic() > refreshed + _REFRESH_SECONDS:
                begun = ((shards[index], work) for index, work in enumerate(reported) if work)
                done = sum(share_done(one, work) * expected_seconds(one) for one, work in begun)
                bar.update(task, completed=done)
                refreshed = time.monotonic()

        yield report
        bar.update(task, completed=total)
