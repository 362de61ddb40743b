"""Looking for the breaking of a stripe. It can heal, so every step must look.

A step can complete a row only in the lanes that it changes, and only if two probes in that row, a
little to either side, have one sign. Few lanes pass that test, and their rows are read in full.
"""

from typing import NamedTuple

import numpy as np

from opinion2d.core.engines.sliced import xoshiro
from opinion2d.core.engines.sliced.circuit import Circuit
from opinion2d.core.engines.sliced.dice import (
    BATCH,
    LOOKAHEAD,
    ROW,
    Dice,
    Nodes,
    at,
    by_step,
    column_of,
)
from opinion2d.core.engines.sliced.gates import layout
from opinion2d.core.engines.sliced.lanes import uniform
from opinion2d.core.engines.sliced.words import (
    CACHE_LINE,
    Word,
    Words,
    any_set,
    halved,
    load,
    prefetch,
    read,
    store,
    word_bytes,
    write,
    zero,
)
from opinion2d.core.jit import helper, inlined

_PAST_INTERFACE = 6  # columns from a site that changes at which the other sign usually shows
_OUT_OF_REACH = 3  # columns from it at which the same step can change nothing


class Watch(NamedTuple):
    lanes: Words  # one word: those that are watched
    broken: Words  # one word: those that broke at the last step
    probes: Nodes  # like the places of the dice: to the left and to the right of each slot


def new_watch(circuit: Circuit, lanes: Words) -> Watch:
    return Watch(lanes.copy(), np.zeros_like(lanes), by_step(2 * circuit.written).ravel())


@helper
def place_probes(watch: Watch, dice: Dice) -> None:
    """A site's number times `unit`, in 32 bits, tells how far along its row it lies."""
    columns, like, unit = dice.columns, dice.generator, -(-(2**32) // dice.columns)
    reach = min(_PAST_INTERFACE, columns // 4)
    if reach < _OUT_OF_REACH or dice.nodes * columns > 2**32:  # or else `unit` is too coarse
        reach = 0  # so every lane passes
    for row in range(len(watch.probes) // ROW):
        shift = reach if row % 2 else -reach % columns
        last_unwrapped = ((columns - shift) << 32) // columns - 1
        for byte in range(0, 4 * BATCH, xoshiro.BYTES):
            along = halved(read(dice.slots, 4 * ROW * (row // 2) + byte, like)) * unit
            place = halved(read(dice.places, 4 * ROW * (row // 2) + byte, like))
            back = ~(along < last_unwrapped) & columns * dice.site_bytes * (shift > 0)
            write(watch.probes, 4 * ROW * row + byte, place + shift * dice.site_bytes - back)


@inlined
def alike_around(circuit: Circuit, sites: Words, watch: Watch, step: int) -> Word:
    """The watched lanes in which the probes of some slot have one sign."""
    _, planes, _, written = layout(circuit)
    unlike, probes = ~zero(sites), watch.probes
    for left in range(0, 2 * written, 2):
        if (
            planes * word_bytes(sites) >= CACHE_LINE
        ):  # for narrower words it costs more than it saves
            prefetch(sites, at(probes, left, step + LOOKAHEAD))
            prefetch(sites, at(probes, left + 1, step + LOOKAHEAD))
        unlike &= read(sites, at(probes, left, step), sites) ^ read(
            sites, at(probes, left + 1, step), sites
        )
    alike: Word = load(watch.lanes, 0) & ~unlike
    return alike


@inlined
def has_broken(
    circuit: Circuit, sites: Words, dice: Dice, step: int, watch: Watch, suspects: Word
) -> bool:
    """Whether this step has completed a row in these lanes. `watch.broken` then says in which."""
    if not any_set(suspects):
        return False
    _, planes, _, written = layout(circuit)
    broken = zero(sites)
    for slot in range(written):
        site = np.int32(dice.slots[slot, step])
        first = int(site - column_of(site, np.int32(dice.columns)))
        likely = uniform(sites, planes, int(site), int(site) + 1, suspects, True)
        if any_set(likely):
            broken |= uniform(sites, planes, first, first + dice.columns, likely, True)
    store(watch.broken, 0, broken)
    return any_set(broken)  # type: ignore[no-any-return]
