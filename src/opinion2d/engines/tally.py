"""Running sums by which the one-run engines notice a stop at the very step that meets it."""

from typing import NamedTuple

import numpy as np

from opinion2d.core.arrays import Ints, States
from opinion2d.core.jit import inlined
from opinion2d.core.process import Process
from opinion2d.core.stops import Stop

_POINT = 44  # binary places, which is exact for up to 2^22 nodes


class Tally(NamedTuple):
    level: int
    group_size: int
    per_site: int  # groups, in fixed point: a division would be slow
    sums: Ints  # by group, of opinions clipped to the level


def new_tally(state: States, stop: Stop, process: Process) -> Tally:
    """Where signs do not tell the end, the tally has a level of 0 and is never met."""
    level, size = stop.level(process) * process.model.ends_by_sign, stop.group_size(process)
    sums = state.clip(-level, level).reshape(-1, size).sum(axis=1, dtype=np.int64)
    return Tally(level, size, -(-(2**_POINT) // size), sums)


@inlined
def _assign(state: States, tally: Tally, site: int, opinion: int) -> int:
    level, group = tally.level, np.uint64(site * tally.per_site >> _POINT)
    tally.sums[group] += max(-level, min(level, opinion)) - max(-level, min(level, state[site]))
    state[site] = opinion
    return int(group)


@inlined
def assign_pair(state: States, tally: Tally, i: int, j: int, pair: States) -> bool:
    """Give sites i and j their new opinions. Returns whether the stop is now met."""
    groups = _assign(state, tally, i, pair[0]), _assign(state, tally, j, pair[1])
    fullest = max(abs(tally.sums[groups[0]]), abs(tally.sums[groups[1]]))
    return bool(fullest == tally.level * tally.group_size > 0)
