"""Find the step at which a stripe breaks. It can heal, so every step must check.

A step can complete a row only in the replicas that it changes, and only if two probes in that row,
a little to either side, have one sign. Few replicas pass that test, and their rows are then read.
"""

import numpy as np

from opinion2d.engines import xoshiro
from opinion2d.engines.multispin.buffers import LOOKAHEAD, ROW, STEPS, Nodes, Selection, at, by_step
from opinion2d.engines.multispin.circuit import Circuit
from opinion2d.engines.multispin.machine_code import layout
from opinion2d.engines.multispin.packing import uniform
from opinion2d.engines.multispin.selection import column_of
from opinion2d.engines.words import (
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
from opinion2d.jit import helper, inlined

_PAST_INTERFACE = 6  # columns from a site that changes at which the other sign usually shows
_CLOSE_BY = 4  # columns
_OUT_OF_REACH = 3  # columns from it at which the same step can change nothing


def new_probes(circuit: Circuit) -> Nodes:
    """Return rows for the offsets in bytes of the probes, left and right of each slot."""
    return by_step(2 * circuit.written).ravel()


@helper
def place_probes(probes: Nodes, selection: Selection, like: Words) -> None:
    """Place the probes of the next steps, a word as wide as those in `like` at a time."""
    columns = selection.columns
    # A site's number times this, in 32 bits, tells how far along its row it lies.
    unit = (2**32 + columns - 1) // columns
    reach = min(_PAST_INTERFACE, columns // 4)
    if reach < _OUT_OF_REACH or selection.nodes * columns > 2**32:  # or else `unit` is too coarse
        reach = 0  # so every replica passes
    for row in range(len(probes) // ROW):
        shift = reach if row % 2 else -reach % columns  # to the right, round the torus
        row_bytes = columns * selection.site_bytes if shift else 0
        last_unwrapped = ((columns - shift) << 32) // columns - 1
        for byte in range(0, 4 * STEPS, xoshiro.BYTES):
            along = halved(read(selection.slots, 4 * ROW * (row // 2) + byte, like)) * unit
            place = halved(read(selection.places, 4 * ROW * (row // 2) + byte, like))
            back = ~(along < last_unwrapped) & row_bytes  # for a probe past the end of its row
            write(probes, 4 * ROW * row + byte, place + shift * selection.site_bytes - back)


@inlined
def alike_around(
    circuit: Circuit, sites: Words, probes: Nodes, step: int, prefetches: bool
) -> Word:
    """Return the replicas in which the probes of some slot have one sign."""
    _, planes, _, written = layout(circuit)
    unlike: Word = ~zero(sites)
    for left in range(0, 2 * written, 2):
        # For narrower words, or sites that stay in the cache, it costs more than it saves.
        if prefetches and planes * word_bytes(sites) >= CACHE_LINE:
            prefetch(sites, at(probes, left, step + LOOKAHEAD))
            prefetch(sites, at(probes, left + 1, step + LOOKAHEAD))
        left_sign = read(sites, at(probes, left, step), sites)
        right_sign = read(sites, at(probes, left + 1, step), sites)
        unlike &= left_sign ^ right_sign
    return ~unlike


@inlined
def broken(circuit: Circuit, sites: Words, selection: Selection, step: int, suspects: Word) -> Word:
    """Return the `suspects` in which this step has completed a row."""
    _, planes, _, written = layout(circuit)
    found: Word = zero(sites)
    for slot in range(written):
        site = np.int32(selection.slots[slot, step])
        column = int(column_of(site, np.int32(selection.columns)))
        first = int(site) - column
        sign = load(sites, site * planes)
        likely = suspects
        for plane in range(1, planes):
            likely &= load(sites, site * planes + plane)
        # The other sign is mostly close by, and a check with no branches is cheap.
        start = first + max(0, min(column - _CLOSE_BY, selection.columns - 2 * _CLOSE_BY - 1))
        for near in range(2 * _CLOSE_BY + 1):
            likely &= ~(
                load(sites, min(start + near, first + selection.columns - 1) * planes) ^ sign
            )
        if any_set(likely):
            found |= uniform(sites, planes, range(first, first + selection.columns), likely, True)
    return found
