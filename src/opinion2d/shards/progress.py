"""Telling the user how far the simulation is, and how long it will take."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import numpy as np

from opinion2d.core.arrays import Floats
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.estimates import expected_seconds, tried_seconds

_REFRESH_SECONDS = 0.5
_TRUSTED_SHARE = 0.4  # of the time, after which the clock counts as much as the estimate


def duration(seconds: float) -> str:
    """Return a time in round words, such as "12 min"."""
    for unit, size, most in (
        ("s", 1, 100),
        ("min", 60, 100),
        ("h", 3600, 100),
        ("days", 86400, 999),
    ):
        if seconds < size * most:
            return f"{max(1, round(seconds / size))} {unit}"
    return f"{seconds / 86400 / 365:.3g} years"


def share_done(cpu_seconds: float, expected: float) -> float:
    """Return how far a running shard is, from the CPU time that it has used and its estimate.

    The estimate is rough, so past 80% the share creeps towards 1 and never reaches it.
    """
    share = cpu_seconds / expected
    return share if share < 0.8 else 1 - 0.04 / (share - 0.6)


class Forecast:
    """The time that some shards still need. In each method, `shares` says how far each one is."""

    def __init__(self, seconds: Floats, cores: int, shares: Floats) -> None:
        """Take each shard's expected CPU time, and the share of it that is done at the start."""
        self._seconds, self._cores = seconds, cores
        self._whole = self._wall_seconds(shares)

    def _wall_seconds(self, shares: Floats) -> float:
        left = self._seconds * (1 - shares)
        return float(max(left.sum() / self._cores, left.max()))  # a shard uses only one core

    def cpu_seconds_left(self, shares: Floats) -> float:
        return float(self._seconds @ (1 - shares))

    def share_of_work(self, shares: Floats) -> float:
        """Return the share that is done, with each shard weighed by its estimate."""
        return float(np.average(shares, weights=self._seconds))

    def seconds_left(self, shares: Floats, elapsed: float) -> float:
        """Return the wall time that is left, corrected by the pace of the `elapsed` seconds.

        Start-up and compiling come first, so early on the estimate is trusted over the clock.
        """
        left, trusted = self._wall_seconds(shares), _TRUSTED_SHARE * self._whole
        return left * (elapsed + trusted) / (max(0, self._whole - left) + trusted)


@contextmanager
def progress_bar(
    shards: list[Shard], cores: int, visible: bool
) -> Iterator[Callable[[Shard, float, bool], None]]:
    """Show a bar for the shards of one ensemble.

    Yields a function to call with a shard, its CPU seconds so far, and whether it has ended.
    """
    if not visible:
        yield lambda shard, cpu_seconds, has_ended: None
        return

    from rich.console import Console
    from rich.progress import Progress, TextColumn

    console = Console(stderr=True, highlight=False)
    seconds = np.array([expected_seconds(shard) for shard in shards])
    with console.status("Trying a few runs"):
        tried = tried_seconds(shards[0])
    if tried:
        seconds *= tried / seconds[0]
    console.print(f"Estimated CPU time: {duration(seconds.sum())}, in {len(shards)} shard(s)")

    shares = np.zeros(len(shards))
    forecast = Forecast(seconds, cores, shares)
    start = refreshed = time.monotonic()
    columns = *Progress.get_default_columns()[:-1], TextColumn("{task.fields[left]}")
    with Progress(*columns, console=console) as bar:
        task = bar.add_task("Simulating", total=1, left="")

        def show(shard: Shard, cpu_seconds: float, has_ended: bool) -> None:
            nonlocal refreshed
            shares[shard.index] = 1 if has_ended else share_done(cpu_seconds, seconds[shard.index])
            now = time.monotonic()
            if now > refreshed + _REFRESH_SECONDS:
                refreshed = now
                left = duration(forecast.seconds_left(shares, now - start))
                done = forecast.share_of_work(shares)
                bar.update(task, completed=done, left=f"about {left} left")

        yield show
        bar.update(task, completed=1, left="")
