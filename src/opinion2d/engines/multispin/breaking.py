"""Looking for the breaking of a stripe. It can heal, so every step must look.

A step can complete a row only in the lanes that it changes, and only if two probes in that row, a
little to either side, have one sign. Few lanes pass that test, and their rows are read in full.
"""

import numpy as np

from opinion2d.core.jit import helper, inlined
from opinion2d.engines.multispin import xoshiro
from opinion2d.engines.multispin.circuit import Circuit
from opinion2d.engines.multispin.dice import (
    BATCH,
    LOOKAHEAD,
    ROW,
    Dice,
    Nodes,
    at,
    by_step,
    column_of,
)
from opinion2d.engines.multispin.gates import layout
from opinion2d.engines.multispin.lanes import uniform
from opinion2d.engines.multispin.words import (
    CACHE_LINE,
    Word,
    Words,
    any_set,
    halved,
    load,
    prefetch,
    read,
    word_bytes,
    write,
    zero,
)

_PAST_INTERFACE = 6  # columns from a site that changes at which the other sign usually shows
_CLOSE_BY = 4  # columns
_OUT_OF_REACH = 3  # columns from it at which the same step can change nothing


def new_probes(circuit: Circuit) -> Nodes:
    """Like the places of the dice: to the left and to the right of each slot."""
    return by_step(2 * circuit.written).ravel()


@helper
def place_probes(probes: Nodes, dice: Dice) -> None:
    """A site's number times `unit`, in 32 bits, tells how far along its row it lies."""
    columns, like, unit = dice.columns, dice.generator, -(-(2**32) // dice.columns)
    reach = min(_PAST_INTERFACE, columns // 4)
    if reach < _OUT_OF_REACH or dice.nodes * columns > 2**32:  # or else `unit` is too coarse
        reach = 0  # so every lane passes
    for row in range(len(probes) // ROW):
        shift = reach if row % 2 else -reach % columns
        last_unwrapped = ((columns - shift) << 32) // columns - 1
        for byte in range(0, 4 * BATCH, xoshiro.BYTES):
            along = halved(read(dice.slots, 4 * ROW * (row // 2) + byte, like)) * unit
            place = halved(read(dice.places, 4 * ROW * (row // 2) + byte, like))
            back = ~(along < last_unwrapped) & columns * dice.site_bytes * (shift > 0)
            write(probes, 4 * ROW * row + byte, place + shift * dice.site_bytes - back)


@inlined
def alike_around(circuit: Circuit, sites: Words, probes: Nodes, step: int, is_far: bool) -> Word:
    """The lanes in which the probes of some slot have one sign."""
    _, planes, _, written = layout(circuit)
    unlike: Word = ~zero(sites)
    for left in range(0, 2 * written, 2):
        # For narrower words, or sites that stay in the cache, it costs more than it saves.
        if is_far and planes * word_bytes(sites) >= CACHE_LINE:
            prefetch(sites, at(probes, left, step + LOOKAHEAD))
            prefetch(sites, at(probes, left + 1, step + LOOKAHEAD))
        unlike &= read(sites, at(probes, left, step), sites) ^ read(
            sites, at(probes, left + 1, step), sites
        )
    return ~unlike


@inlined
def broken(circuit: Circuit, sites: Words, dice: Dice, step: int, suspects: Word) -> Word:
    """Those of these lanes in which this step has completed a row."""
    _, planes, _, written = layout(circuit)
    found: Word = zero(sites)
    for slot in range(written):
        site = np.int32(dice.slots[slot, step])
        column = int(column_of(site, np.int32(dice.columns)))
        first, sign, likely = int(site) - column, load(sites, site * planes), suspects
        for plane in range(1, planes):
            likely &= load(sites, site * planes + plane)
        # The other sign is mostly close by, and a look with no branches is cheap.
        start = first + max(0, min(column - _CLOSE_BY, dice.columns - 2 * _CLOSE_BY - 1))
        for near in range(2 * _CLOSE_BY + 1):
            likely &= ~(load(sites, min(start + near, first + dice.columns - 1) * planes) ^ sign)
        if any_set(likely):
            found |= uniform(sites, planes, range(first, first + dice.columns), likely, True)
    return found
