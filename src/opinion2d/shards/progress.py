"""Telling the user how far the simulation is, and how long it will take."""

import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import numpy as np

from opinion2d.core.arrays import Floats
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.estimates import expected_seconds

_LONG_SECONDS = 2  # after which a call shows its progress unasked
_BAR_WIDTH = 30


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


def announce(seconds: float) -> None:
    """Tell the user how much CPU time is expected."""
    print(f"Estimated CPU time: {duration(seconds)}", file=sys.stderr, flush=True)


class Bar:
    """One line of plain text on standard error, which terminals and notebooks can both redraw."""

    def __init__(self, shards: Sequence[Shard], wanted: bool | None) -> None:
        """Show the bar if `wanted`; if that is None, only once a watched call has become long."""
        is_terminal = sys.stderr is not None and sys.stderr.isatty()
        self._is_watched = is_terminal or "ipykernel" in sys.modules
        self._may_show = self._is_watched if wanted is None else wanted
        self._shards, self._start = shards, time.monotonic()
        self._begun = np.full(len(shards), np.inf)
        self._has_ended = np.zeros(len(shards), bool)
        self._seconds: Floats | None = None  # that each shard is expected to take, once shown
        if wanted:
            self._announce()

    def _announce(self) -> None:
        self._seconds = np.array([expected_seconds(shard) for shard in self._shards])
        announce(self._seconds.sum())

    @contextmanager
    def running(self, number: int) -> Iterator[None]:
        """Count the shard with this number as running during the block, and as ended after it."""
        self._begun[number] = time.monotonic()
        yield
        self._has_ended[number] = True

    def draw(self) -> None:
        """Redraw the bar, unless nobody watches: a log gets only its last state."""
        is_long = time.monotonic() > self._start + _LONG_SECONDS
        if self._may_show and is_long and self._seconds is None:
            self._announce()
        if self._is_watched:
            self._print(end="")

    def close(self) -> None:
        """Draw the bar for the last time, and end its line."""
        self._print(end="\n")

    def _print(self, end: str) -> None:
        if self._seconds is None:
            return
        now = time.monotonic()
        # An estimate is rough, so a running shard only approaches its end.
        spent = np.maximum(0, now - self._begun)
        shares = np.where(self._has_ended, 1, spent / (spent + self._seconds / 2))
        filled = "#" * int(_BAR_WIDTH * np.average(shares, weights=self._seconds) + 1e-9)
        count = f"{self._has_ended.sum()} of {len(shares)} shards"
        line = f"Simulating [{filled:<{_BAR_WIDTH}}] {count}, {duration(now - self._start):<8}"
        print("\r" * self._is_watched + line, end=end, file=sys.stderr, flush=True)
