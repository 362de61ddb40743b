"""Choices that trade speed for nothing else, made from the parameters alone.

Lanes share bonds and coins, so they are correlated, although each has the exact law. The limits
here keep the variance of a mean within a few per cent of that for independent runs.
"""

import math
from functools import cache

from opinion2d.engines import cost

_EXCESS_VARIANCE = 0.03
_ALL = 2**62
_FEWEST_LANES = 4  # with fewer, the one-run engines are faster


def most_lanes(sites: int, r: float) -> int:
    """Shared bonds matter on small lattices, unless the coins are the main source of chance."""
    bond_share = min(1.0, 5 * r / (1 + r) ** 2)
    return max(1, min(cost.WIDTHS[-1], int(sites**3 / 50_000 / bond_share)))


def tape_stride(sites: int, r: float, width: int) -> int:
    """Bytes of fresh coins a step. Shared coins matter where hardening decides when runs end."""
    spread = 1.3 * (1 + r) / r * sites / 2
    hardening_share = (spread / (spread + cost.coarsening_steps(sites, r))) ** 2
    correlation = 1.2 * math.log(sites) / sites * hardening_share
    return math.ceil(width / 8 / (1 + _EXCESS_VARIANCE / correlation))


def block_steps(sites: int, r: float, replayed: bool) -> int:
    """Steps between looks for finished lanes. Looks cost time, and so do lanes that idle."""
    shortest = max(8 * sites, 1024)
    return shortest if replayed else max(shortest, min(2**20, int(cost.run_steps(sites, r) / 24)))


def narrower_width(width: int) -> int:
    """The next narrower word, or 0."""
    return max((other for other in cost.WIDTHS if other < width), default=0)


@cache
def one_by_one(sites: int, r: float) -> int:
    """The most runs that are finished sooner one by one than together in a word."""
    lanes = most_lanes(sites, r)
    if lanes < _FEWEST_LANES:
        return _ALL
    alone = cost.events_step(sites, r)
    if alone * lanes < cost.word_step(sites, cost.word_width(lanes)):
        return _ALL
    looking = cost.BLOCK_OVERHEAD / block_steps(sites, r, replayed=False)
    return int((cost.word_step(sites, cost.WIDTHS[0]) + looking) / min(alone, cost.REFERENCE_STEP))


def repays_a_word(sites: int, r: float, runs: int) -> bool:
    """Whether the runs that a word would finish take longer alone than it takes to set up."""
    return (runs - one_by_one(sites, r)) * _run_seconds(sites, r) > cost.SLICED_SETUP


def _run_seconds(sites: int, r: float) -> float:
    return min(cost.events_step(sites, r), cost.REFERENCE_STEP) * cost.run_steps(sites, r)


def one_run_engine(sites: int, r: float) -> str:
    return "events" if cost.events_step(sites, r) < cost.REFERENCE_STEP else "reference"


def leg_seconds(sites: int) -> float:
    """The least time for a run on one engine, against which a change of engine costs little."""
    return 1e-3 + 1e-6 * sites


def runs_outlast_legs(sites: int, r: float) -> bool:
    return _run_seconds(sites, r) > 8 * leg_seconds(sites)


def seconds(
    engine: str, sites: int, r: float, runs: float, steps: float, *, watch_rows: bool = False
) -> float:
    """Expected time for runs whose lengths are exponential with a mean of `steps`."""
    lanes = most_lanes(sites, r)

    def step_with(left: int) -> float:
        """Seconds per step of one run, while `left` are unfinished."""
        return _step(engine, sites, r, min(left, lanes), left, watch_rows)

    tail = min(math.ceil(runs), lanes)
    crowded = max(0.0, runs - tail) * step_with(math.ceil(runs))
    return steps * (crowded + min(1.0, runs) * sum(map(step_with, range(1, tail + 1))))


def lockstep_seconds(engine: str, sites: int, r: float, runs: int, steps: float) -> float:
    """Expected time for runs that all make `steps` steps."""
    return runs * steps * _step(engine, sites, r, min(runs, most_lanes(sites, r)), runs, False)


def _step(engine: str, sites: int, r: float, lanes: int, left: int, watch_rows: bool) -> float:
    if engine == "auto" and left <= one_by_one(sites, r):
        engine = one_run_engine(sites, r)
    if engine == "reference":
        return cost.REFERENCE_STEP
    if engine == "events":
        return cost.events_step(sites, r)
    return cost.word_step(sites, cost.word_width(lanes), watch_rows) / lanes
