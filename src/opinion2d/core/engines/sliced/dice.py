"""Random bonds and coins for the sliced engine, drawn a batch of steps ahead.

Coins lie on a tape of independent bits. A step reads one word of it, and the next step reads
`stride` bytes further on. No lane meets a bit twice, so each lane's coins are exactly independent;
a bit serves several lanes, but at different steps and so at unrelated bonds.
"""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from opinion2d.core.arrays import Limbs
from opinion2d.core.engines.sliced import xoshiro
from opinion2d.core.engines.sliced.bonds import (
    Geometry,
    bonds_at,
    column_start,
    draw_fractions,
    geometry,
)
from opinion2d.core.engines.sliced.words import Word, Words, any_set, empty_words, write, zero
from opinion2d.core.jit import helper, inlined
from opinion2d.core.model.topologies import Lattice

BATCH = 512  # steps served by one roll
LOOKAHEAD = 16  # steps by which sites are prefetched; arrays by step have that many spare entries

ByStep: TypeAlias = NDArray[np.uint32]
BATCH_BYTES = 4 * BATCH  # of an array by step


class Dice(NamedTuple):
    shape: Geometry
    digits: Limbs  # of p in binary, each filling a limb
    stride: int
    generator: Words
    first: ByStep  # the two sites of each step's bond
    second: ByStep
    along: ByStep  # the fraction of its row at which the first lies
    persuasion: NDArray[np.uint8]  # tape of bits set with probability p
    fair: NDArray[np.uint8]


def _room_for(size: int) -> Words:
    """That many bytes, and one draw more."""
    return empty_words(size // xoshiro.BYTES + 1, 8 * xoshiro.BYTES)


def new_dice(lattice: Lattice, width: int, p: float, stride: int, rng: np.random.Generator) -> Dice:
    """For a lattice with two words of `width` bits at each site."""
    above, below = p.as_integer_ratio()
    digits = np.array([-int(digit) for digit in f"{below + above:b}"[1:]]).astype(np.uint64)
    first, second, along = (_room_for(BATCH_BYTES).view(np.uint32) for _ in range(3))
    persuasion, fair = (_room_for(BATCH * stride).view(np.uint8) for _ in range(2))
    shape = geometry(lattice, site_bytes=2 * width // 8)
    generator = xoshiro.new_generator(rng)
    return Dice(shape, digits, stride, generator, first, second, along, persuasion, fair)


@inlined
def _biased(digits: Limbs, nothing: Word, state: xoshiro.State) -> tuple[Word, xoshiro.State]:
    """Bits set with probability exactly p: reveal a uniform number until it parts from p."""
    below, tied = nothing, ~nothing
    for digit in digits:
        parted, state = xoshiro.draw(state)
        below, tied = below | (tied & parted & digit), tied & ~parted
        if not any_set(tied):
            break
    return below, state


@helper
def roll(dice: Dice) -> None:
    """Draw the bonds and coins of the next BATCH steps."""
    shape, state = dice.shape, xoshiro.load_state(dice.generator)
    last_column = column_start(shape.columns - 1, shape)
    for byte in range(0, BATCH_BYTES, xoshiro.BYTES):
        fractions, state = draw_fractions(shape, state)
        first, second, along = bonds_at(fractions, shape, last_column)
        write(dice.first, byte, first)
        write(dice.second, byte, second)
        write(dice.along, byte, along)
    for byte in range(0, len(dice.fair), xoshiro.BYTES):
        bits, state = xoshiro.draw(state)
        write(dice.fair, byte, bits)
        bits, state = _biased(dice.digits, zero(dice.generator), state)
        write(dice.persuasion, byte, bits)
    xoshiro.store_state(dice.generator, state)
