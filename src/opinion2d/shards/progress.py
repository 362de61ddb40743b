"""Telling the user how far the simulation is, and how long it will take."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import numpy as np

from opinion2d.core.arrays import Floats
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.sharding import expected_seconds
from opinion2d.shards.stages import wall_seconds

_REFRESH_SECONDS = 0.5
_LONGEST_SHARDS = 8  # among which the last to end is sought
_TRUSTED_SHARE = 0.4  # of the time, after which the clock counts as much as the model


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


class Forecast:
    """The wall time that these shards still need. The clock corrects the cost model on the way."""

    def __init__(
        self, shards: list[Shard], cores: int, shares: Floats, start_up: float = 0
    ) -> None:
        """`shares` of them are done already. Each takes the seconds `start_up` beside its runs."""
        self._shards, self._cores = shards, cores
        self._seconds = np.array([expected_seconds(shard) + start_up for shard in shards])
        self._whole = self._modelled(shares)

    def _modelled(self, shares: Floats) -> float:
        left = self._seconds * (1 - shares)
        # A shard's last runs cannot be shared among the cores.
        longest = np.argsort(-left)[:_LONGEST_SHARDS]
        alone = (wall_seconds(self._shards[n], self._cores, shares[n]) for n in longest)
        return max(float(left.sum()) / self._cores, *alone)

    def cpu_seconds_left(self, shares: Floats) -> float:
        return float(self._seconds @ (1 - shares))

    def share_of_work(self, shares: Floats) -> float:
        return float(np.average(shares, weights=self._seconds))

    def seconds_left(self, shares: Floats, elapsed: float) -> float:
        """Start-up and compiling come first, so early on the model is trusted over the clock."""
        left, trusted = self._modelled(shares), _TRUSTED_SHARE * self._whole
        return left * (elapsed + trusted) / (max(0, self._whole - left) + trusted)


@contextmanager
def progress_bar(
    shards: list[Shard], cores: int, visible: bool
) -> Iterator[Callable[[Shard, float], None]]:
    """Yields a function that takes each shard's reports of work; infinity ends the shard."""
    if not visible:
        yield lambda shard, seconds: None
        return

    from rich.console import Console
    from rich.progress import Progress, TextColumn

    console = Console(stderr=True, highlight=False)
    total, first = sum(map(expected_seconds, shards)), shards[0]
    with console.status("Trying a few runs"):
        tried = first.experiment.tried_seconds(first)
    scale = tried / expected_seconds(first) if tried else 1
    console.print(f"Estimated CPU time: {duration(scale * total)}, in {len(shards)} shard(s)")
    (reported, shares), start = np.zeros((2, len(shards))), time.monotonic()
    forecast, refreshed = Forecast(shards, cores, shares), start

    columns = *Progress.get_default_columns()[:-1], TextColumn("{task.fields[left]}")
    with Progress(*columns, console=console) as bar:
        task = bar.add_task("Simulating", total=1, left="")

        def report(shard: Shard, seconds: float) -> None:
            nonlocal refreshed
            reported[shard.index] += seconds / scale
            if (now := time.monotonic()) > refreshed + _REFRESH_SECONDS:
                refreshed = now
                for index in np.flatnonzero((reported > 0) & (shares < 1)):
                    shares[index] = share_done(shards[index], reported[index])
                left = duration(scale * forecast.seconds_left(shares, (now - start) / scale))
                done = forecast.share_of_work(shares)
                bar.update(task, completed=done, left=f"about {left} left")

        yield report
        bar.update(task, completed=1, left="")
