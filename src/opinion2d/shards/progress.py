"""Telling the user how far the simulation is, and how long it will take."""

import sys
import time
from collections.abc import Sequence
from concurrent.futures import FIRST_EXCEPTION, Future, wait

from opinion2d.core.arrays import Arrays
from opinion2d.shards.ensembles import Shard
from opinion2d.shards.estimates import expected_seconds

_LONG_SECONDS = 2  # after which a call shows its progress unasked
_REFRESH_SECONDS = 0.5
_BAR_WIDTH = 30
# Each unit of time, its seconds, and the number of it from which the next unit takes over.
_UNITS = (("s", 1, 100), ("min", 60, 100), ("h", 3600, 100), ("days", 86400, 999))


def duration(seconds: float) -> str:
    """Return a time in round words, such as "12 min"."""
    for unit, size, most in _UNITS:
        if seconds < size * most:
            return f"{max(1, round(seconds / size))} {unit}"
    return f"{seconds / 86400 / 365:.3g} years"


def announce(seconds: float) -> None:
    """Tell the user how much CPU time is expected."""
    print(f"Estimated CPU time: {duration(seconds)}", file=sys.stderr, flush=True)


def wait_for(futures: list[Future[Arrays]], shards: Sequence[Shard], wanted: bool | None) -> None:
    """Wait until the future of every shard has ended, and raise at once what any of them raises.

    A bar is shown if it is `wanted`; if that is None, once a watched call has become long. The bar
    is plain text, which terminals and notebooks can both redraw. A log gets only its last state.
    """
    is_watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    start, waiting = time.monotonic(), set(futures)
    costs: dict[Future[Arrays], float] = {}  # the expected seconds, once the bar is shown
    spent = dict.fromkeys(futures, 0.0)  # the seconds for which each shard has run
    try:
        while waiting:
            done, waiting = wait(waiting, _REFRESH_SECONDS, FIRST_EXCEPTION)
            for future in done:
                future.result()
            for future in filter(Future.running, waiting):
                spent[future] += _REFRESH_SECONDS
            seconds = time.monotonic() - start
            is_shown = is_watched and seconds > _LONG_SECONDS if wanted is None else wanted
            if is_shown and not costs:
                costs = dict(zip(futures, map(expected_seconds, shards), strict=True))
                announce(sum(costs.values()))
            if is_shown and (is_watched or not waiting):
                # The estimate is rough, so a tenth of it is left until a shard really ends.
                left = sum(max(costs[one] - spent[one], costs[one] / 10) for one in waiting)
                share = 1 - left / sum(costs.values())
                bar = f"[{'#' * int(_BAR_WIDTH * share):<{_BAR_WIDTH}}]"
                count = f"{len(shards) - len(waiting)} of {len(shards)} shards"
                line = f"Simulating {bar} {count}, {duration(seconds):<8}"
                print("\r" * is_watched + line, end="", file=sys.stderr, flush=True)
    finally:
        if costs:
            print(file=sys.stderr)
