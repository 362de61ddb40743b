"""Sliced steps up to the breaking of a stripe. It can heal, so every step looks for it.

Only a moderate that hardens can complete a row, and then only if two probes in that row, a little
to either side, both have its sign. Few pass that test, and their rows are read in full.
"""

import numpy as np

from opinion2d.core.engines.sliced import xoshiro
from opinion2d.core.engines.sliced.bonds import Geometry, column_start
from opinion2d.core.engines.sliced.dice import BATCH, BATCH_BYTES, LOOKAHEAD, ByStep, Dice, roll
from opinion2d.core.engines.sliced.rule import interact, uniform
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
from opinion2d.core.jit import helper, inlined, kernel

_PAST_INTERFACE = 6  # columns from a moderate at which the other sign usually shows
_PROBES = 4  # arrays by step, end to end: left and right in the first site's row, and the second's


@helper
def _place_probes(dice: Dice, probes: ByStep) -> None:
    shape, like = dice.shape, dice.generator
    columns = min(_PAST_INTERFACE, shape.columns - 1)
    reach, row = columns * shape.site_bytes, shape.row_bytes
    left_fits = column_start(columns, shape)
    right_wraps = column_start(shape.columns - columns, shape)
    for byte in range(0, BATCH_BYTES, xoshiro.BYTES):
        first, along = halved(read(dice.first, byte, like)), halved(read(dice.along, byte, like))
        left = first - reach + ((along < left_fits) & row)
        right = first + reach - (~(along < right_wraps) & row)
        to_second = halved(read(dice.second, byte, like)) - first
        same_row = to_second + (row - shape.site_bytes) < row + 1
        down = to_second & ~same_row
        for number, sites in enumerate((left, right, left + down, right + down)):
            write(probes, number * BATCH_BYTES + byte, sites)


@inlined
def _unlike(sites: Words, sign: Word, probes: ByStep, index: int) -> Word:
    """The lanes where the probes of one row do not both have this sign."""
    if 2 * word_bytes(sites) >= CACHE_LINE:  # for narrower words it costs more than it saves
        prefetch(sites, probes[index + LOOKAHEAD])
        prefetch(sites, probes[index + LOOKAHEAD + BATCH])
    left: Word = read(sites, probes[index], sites)
    right: Word = read(sites, probes[index + BATCH], sites)
    return (left ^ sign) | (right ^ sign)


@inlined
def _completed_row(sites: Words, site: int, shape: Geometry, lanes: Word) -> Word:
    start = site // shape.row_bytes * shape.row_bytes
    return uniform(sites, start, start + shape.row_bytes, lanes, True)


@kernel
def advance_to_breaking(sites: Words, dice: Dice, steps: int, lanes: Words) -> int:
    """Step until a row is completed in one of lanes[0], at most `steps` times.

    Returns the steps made, and narrows the mask to the lanes that broke at the last of them.
    """
    watched, probes = load(lanes, 0), np.zeros(_PROBES * BATCH + LOOKAHEAD, np.uint32)
    for start in range(0, steps, BATCH):
        roll(dice)
        _place_probes(dice, probes)
        for step in range(min(BATCH, steps - start)):
            i, j = dice.first[step], dice.second[step]
            sign = read(sites, i, sites)
            mixed = _unlike(sites, sign, probes, step)
            mixed &= _unlike(sites, sign, probes, step + 2 * BATCH)
            _, moderate, persuade = interact(sites, dice, step)
            suspects = moderate & persuade & watched & ~mixed
            if any_set(suspects):
                broken = _completed_row(sites, i, dice.shape, suspects)
                broken |= _completed_row(sites, j, dice.shape, suspects)
                if any_set(broken):
                    store(lanes, 0, broken)
                    return start + step + 1
    store(lanes, 0, zero(sites))
    return steps
