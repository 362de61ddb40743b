"""Replicas that leave in the middle of a block of steps.

Such a replica is copied aside, and the batch goes on. To stop there would throw away random bits
that other replicas have yet to use, and whose values have helped to cause the stop.
"""

from typing import NamedTuple

import numpy as np

from opinion2d.core.arrays import Ints
from opinion2d.engines.words import Bits, Word, Words, bytes_of, empty_words, load, store, write
from opinion2d.jit import helper, inlined


def new_bits(count: int, width: int) -> Bits:
    """Return `count` zeroed words, as rows of bytes."""
    return bytes_of(empty_words(count, width))


@inlined
def bit(bits: Bits, word: int, replica: int) -> int:
    """Return one replica's bit of a word."""
    return int(bits[word, replica >> 3] >> (replica & 7) & 1)


@inlined
def set_bit(bits: Bits, word: int, replica: int, value: bool) -> None:
    """Set one replica's bit of a word."""
    byte, place = replica >> 3, replica & 7
    bits[word, byte] = (bits[word, byte] & ~(1 << place)) | (value << place)


class Exits(NamedTuple):
    """The replicas that have left, as they were at that step."""

    staying: Words  # one word: the replicas that have not left
    sites: Words
    steps: Ints  # by replica: the steps that it made in the block
    leaving: Bits


def new_exits(words: int, width: int) -> Exits:
    """Return room for replicas whose sites take so many words."""
    steps = np.zeros(width, np.int64)
    return Exits(empty_words(1, width), empty_words(words, width), steps, new_bits(1, width))


@helper
def leave(exits: Exits, sites: Words, replicas: Word, steps: int) -> None:
    """Copy these replicas aside, after so many steps of the block."""
    for word in range(len(sites)):
        store(exits.sites, word, load(exits.sites, word) | load(sites, word) & replicas)
    store(exits.staying, 0, load(exits.staying, 0) & ~replicas)
    write(exits.leaving, 0, replicas)
    for replica in range(len(exits.steps)):
        if bit(exits.leaving, 0, replica):
            exits.steps[replica] = steps
