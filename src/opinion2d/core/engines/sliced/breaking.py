"""Looking for the breaking of a stripe. It can heal, so every step must look.

Only a site that has just become an extremist can complete its row, and then only if two probes in
that row, a little to either side, both have its sign. Few pass that test, and their rows are read.
"""

from typing import NamedTuple

import numpy as np

from opinion2d.core.engines.sliced.circuit import Circuit
from opinion2d.core.engines.sliced.dice import BATCH, LOOKAHEAD, Dice, Nodes, by_step, column_of
from opinion2d.core.engines.sliced.gates import layout
from opinion2d.core.engines.sliced.lanes import uniform
from opinion2d.core.engines.sliced.words import (
    CACHE_LINE,
    Word,
    Words,
    any_set,
    load,
    prefetch,
    word_bytes,
    zero,
)
from opinion2d.core.jit import helper, inlined

_PAST_INTERFACE = 6  # columns from a site that changes at which the other sign usually shows


class Watch(NamedTuple):
    lanes: Words  # one word: those that are watched
    broken: Words  # one word: those that broke at the last step
    left: Nodes  # the probes, by slot and step
    right: Nodes


def new_watch(circuit: Circuit, lanes: Words) -> Watch:
    return Watch(lanes, np.zeros_like(lanes), by_step(circuit.written), by_step(circuit.written))


@helper
def place_probes(watch: Watch, dice: Dice) -> None:
    columns, reach = dice.columns, min(_PAST_INTERFACE, dice.columns - 1)
    for slot in range(len(watch.left)):
        sites, left, right = dice.slots[slot], watch.left[slot], watch.right[slot]
        for step in range(BATCH):
            column = column_of(sites[step], columns)
            left[step] = sites[step] - reach + columns * (column < reach)
            right[step] = sites[step] + reach - columns * (column >= columns - reach)


@inlined
def completed_rows(
    circuit: Circuit, sites: Words, dice: Dice, step: int, watch: Watch, changed: Word
) -> Word:
    """The lanes in which this step has completed a row."""
    _, planes, _, written = layout(circuit)
    site_bytes, step, broken = planes * word_bytes(sites), step & (BATCH - 1), zero(sites)
    for slot in range(written):
        if site_bytes >= CACHE_LINE:  # for narrower words it costs more than it saves
            prefetch(sites, watch.left[slot, step + LOOKAHEAD] * site_bytes)
            prefetch(sites, watch.right[slot, step + LOOKAHEAD] * site_bytes)
        site = int(np.int64(dice.slots[slot, step]))
        sign = load(sites, site * planes)
        suspects = changed & ~(load(sites, watch.left[slot, step] * planes) ^ sign)
        suspects &= ~(load(sites, watch.right[slot, step] * planes) ^ sign) & load(watch.lanes, 0)
        for plane in range(1, planes):
            suspects &= load(sites, site * planes + plane)
        if any_set(suspects):
            first = site - column_of(site, dice.columns)
            broken |= uniform(sites, planes, first, first + dice.columns, suspects, True)
    return broken  # type: ignore[no-any-return]
