"""Lanes that leave in the middle of a block of steps.

Such a lane is copied aside, and the word goes on. To stop there would throw away coins that other
lanes have yet to use, and whose values have helped to cause the stop.
"""

from typing import NamedTuple

import numpy as np

from opinion2d.core.arrays import Ints
from opinion2d.core.jit import helper, inlined
from opinion2d.engines.multispin.words import (
    Bits,
    Word,
    Words,
    bytes_of,
    empty_words,
    load,
    store,
    write,
)


def new_bits(count: int, width: int) -> Bits:
    return bytes_of(empty_words(count, width))


@inlined
def bit(bits: Bits, word: int, lane: int) -> int:
    return int(bits[word, lane >> 3] >> (lane & 7) & 1)


@inlined
def set_bit(bits: Bits, word: int, lane: int, value: bool) -> None:
    bits[word, lane >> 3] = bits[word, lane >> 3] & ~(1 << (lane & 7)) | value << (lane & 7)


class Exits(NamedTuple):
    lanes: Words  # one word: those that have not left
    sites: Words  # of each lane that has, as they were then
    steps: Ints  # by lane: those of the block that it made
    leaving: Bits


def new_exits(words: int, width: int) -> Exits:
    steps = np.zeros(width, np.int64)
    return Exits(empty_words(1, width), empty_words(words, width), steps, new_bits(1, width))


@helper
def leave(exits: Exits, sites: Words, lanes: Word, steps: int) -> None:
    for word in range(len(sites)):
        store(exits.sites, word, load(exits.sites, word) | load(sites, word) & lanes)
    store(exits.lanes, 0, load(exits.lanes, 0) & ~lanes)
    write(exits.leaving, 0, lanes)
    for lane in range(len(exits.steps)):
        if bit(exits.leaving, 0, lane):
            exits.steps[lane] = steps
