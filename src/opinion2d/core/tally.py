"""Running sums of opinions, by which a single run notices a stop at the very step that meets it."""

import math
from typing import NamedTuple

import numpy as np

from opinion2d.core.arrays import Ints, States
from opinion2d.core.process import Process
from opinion2d.core.stops import Stop
from opinion2d.jit import inlined

_BINARY_PLACES = 44  # enough to divide up to 2^22 nodes exactly


class Tally(NamedTuple):
    """The sum of opinions in each group of nodes, with each clipped to the stop's level."""

    level: int
    group_size: int
    inverse_size: int  # in fixed point, since a division would be slow
    sums: Ints  # by group; a tally of many runs has a row for each


def new_tally(states: States, stop: Stop, process: Process) -> Tally:
    """Return the tally of one run, or of many. Where signs do not tell the end, it is never met."""
    level = stop.level(process) if process.model.ends_by_sign else 0
    size = stop.group_size(process)
    groups = states.clip(-level, level).reshape(*states.shape[:-1], -1, size)
    sums = groups.sum(axis=-1, dtype=np.int64)
    return Tally(level, size, math.ceil(2**_BINARY_PLACES / size), sums)


@inlined
def _assign(state: States, tally: Tally, node: int, opinion: int) -> int:
    """Give a node its new opinion, and return its group."""
    level = tally.level
    group = np.uint64(node * tally.inverse_size >> _BINARY_PLACES)
    tally.sums[group] += max(-level, min(level, opinion)) - max(-level, min(level, state[node]))
    state[node] = opinion
    return int(group)


@inlined
def assign_pair(state: States, tally: Tally, i: int, j: int, pair: States) -> bool:
    """Give nodes i and j their new opinions, and return whether the stop is now met."""
    first = _assign(state, tally, i, pair[0])
    second = _assign(state, tally, j, pair[1])
    largest_sum = max(abs(tally.sums[first]), abs(tally.sums[second]))
    return bool(tally.level > 0 and largest_sum == tally.level * tally.group_size)
