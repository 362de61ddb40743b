"""Eight streams of xoshiro256++ (Blackman and Vigna, 2021), one in each limb of a word."""

from typing import TypeAlias

import numpy as np

from opinion2d.core.jit import inlined
from opinion2d.engines.multispin.words import Word, Words, empty_words, limbs_of, load, store

BYTES = 64  # of each draw
State: TypeAlias = tuple[Word, Word, Word, Word]  # kernels keep it in registers


def new_generator(rng: np.random.Generator) -> Words:
    generator = empty_words(4, 8 * BYTES)
    limbs = limbs_of(generator)
    limbs[:] = rng.integers(1, 2**64, size=limbs.shape, dtype=np.uint64)
    return generator


@inlined
def load_state(generator: Words) -> State:
    return load(generator, 0), load(generator, 1), load(generator, 2), load(generator, 3)


@inlined
def store_state(generator: Words, state: State) -> None:
    for part in range(4):
        store(generator, part, state[part])


@inlined
def draw(state: State) -> tuple[Word, State]:
    a, b, c, d = state
    total = a + d
    c, d = c ^ a, d ^ b
    return ((total << 23) | (total >> 41)) + a, (a ^ d, b ^ c, c ^ (b << 17), (d << 45) | (d >> 19))
