"""Random bits, 512 at a time: eight streams of xoshiro256++ (Blackman and Vigna, 2021)."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from opinion2d.engines.words import (
    Word,
    Words,
    any_set,
    empty_words,
    halved,
    limbs_of,
    load,
    store,
    write,
)
from opinion2d.jit import inlined

BYTES = 64  # of each draw
State: TypeAlias = tuple[Word, Word, Word, Word]  # kernels keep it in registers
_LOW_HALF = 2**32 - 1


def new_generator(rng: np.random.Generator) -> Words:
    """Return the four words of a generator's state, seeded from `rng`."""
    generator = empty_words(4, 8 * BYTES)
    limbs = limbs_of(generator)
    limbs[:] = rng.integers(1, 2**64, size=limbs.shape, dtype=np.uint64)
    return generator


@inlined
def load_state(generator: Words) -> State:
    """Return the generator's four words, which a loop can then keep in registers."""
    return load(generator, 0), load(generator, 1), load(generator, 2), load(generator, 3)


@inlined
def store_state(generator: Words, state: State) -> None:
    """Write the four words back to the generator, so that the next loop goes on from them."""
    for part in range(4):
        store(generator, part, state[part])


@inlined
def draw(state: State) -> tuple[Word, State]:
    """Return a word of random bits, and the next state."""
    a, b, c, d = state
    total = a + d
    bits = ((total << 23) | (total >> 41)) + a
    c, d = c ^ a, d ^ b
    return bits, (a ^ d, b ^ c, c ^ (b << 17), (d << 45) | (d >> 19))


@inlined
def times(fractions: Word, count: int) -> tuple[Word, Word]:
    """Multiply sixteen 32-bit fractions by `count`. Return the whole and the fractional parts."""
    count &= _LOW_HALF  # so that the compiler knows that the products fit
    even, odd = (fractions & _LOW_HALF) * count, (fractions >> 32) * count
    return (even >> 32) | (odd & ~_LOW_HALF), (even & _LOW_HALF) | odd << 32


@inlined
def fill_below(numbers: NDArray[np.uint32], size: int, count: int, state: State) -> State:
    """Draw `size` whole numbers below `count`, exactly uniformly, by Lemire's method (2019)."""
    surplus = 2**32 % count
    byte = 0
    while byte < 4 * size:
        fractions, state = draw(state)
        wholes, rest = times(fractions, count)
        if not any_set(halved(rest) < surplus):  # else some numbers would be favoured
            write(numbers, byte, wholes)
            byte += BYTES
    return state
