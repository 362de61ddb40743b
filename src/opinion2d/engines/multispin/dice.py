"""Random nodes and coins for the sliced engine, drawn a batch of steps ahead.

Each coin has a tape of independent bits. A step reads one word of it, and the next step reads
`stride` bytes further on. No lane meets a bit twice, so each lane's coins are exactly independent;
with a short stride a bit serves several lanes, but at different steps and so at unrelated nodes.
"""

from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from opinion2d.core.arrays import Ints, Limbs
from opinion2d.core.jit import helper, inlined
from opinion2d.core.topologies import Lattice, Network
from opinion2d.engines.multispin import xoshiro
from opinion2d.engines.multispin.circuit import Circuit, Draw
from opinion2d.engines.multispin.words import (
    Word,
    Words,
    any_set,
    empty_words,
    halved,
    write,
    zero,
)

BATCH = 512  # steps served by one roll
LOOKAHEAD = 16  # steps by which nodes are prefetched; arrays by step have that many spare entries
ROW = BATCH + LOOKAHEAD
OVERLAP = 3

Nodes: TypeAlias = NDArray[np.uint32]
_LOW_HALF = 2**32 - 1
_MOST_DIGITS = 1075  # of a float between 0 and 1


class Dice(NamedTuple):
    draw: int
    has_lone_slot: bool
    nodes: int
    columns: int  # of a lattice
    centres: Nodes  # where each arc starts; bonds of the lattice are worked out instead
    starts: Nodes  # as in the network
    rings: Nodes  # each node's neighbours, and then the first OVERLAP of them again
    digits: Limbs  # of each coin's probability in binary, each digit filling a limb
    lengths: Ints  # how many digits each has
    stride: int
    generator: Words
    spare: Limbs  # (4, steps): random bits that pick neighbours
    votes: Words  # room for a binary count in each lane
    slots: Nodes  # (slots, steps)
    first_columns: Nodes  # on a lattice, that of the first slot
    site_bytes: int
    places: Nodes  # the slots as offsets in bytes, with their rows end to end
    tapes: NDArray[np.uint8]  # (coins, bytes)


def _rows(count: int, size: int) -> NDArray[np.uint8]:
    """Each with room for that many bytes, and for one draw more."""
    draws = size // xoshiro.BYTES + 1
    rows = empty_words(count * draws, 8 * xoshiro.BYTES).view(np.uint8)
    return rows.reshape(count, draws * xoshiro.BYTES)


def by_step(count: int) -> Nodes:
    return _rows(count, 4 * BATCH).view(np.uint32)


@inlined
def at(places: Nodes, row: int, step: int) -> int:
    """Rows of a constant length let all share one register."""
    return int(np.int64(places[np.uint64(row * ROW + step)]))


def _binary(probability: Fraction) -> list[int]:
    above, below = float(probability).as_integer_ratio()
    return [1] * _MOST_DIGITS if above == below else [*map(int, f"{below + above:b}"[1:])]


@lru_cache(1)
def _rings(network: Network) -> tuple[Nodes, Nodes, Nodes]:
    """Four neighbours in a row can be read from any place in a ring, with no branch."""
    (centres, ends), starts = network.arcs.T.astype(np.uint32), network.starts
    degrees = np.diff(starts)[:, np.newaxis]
    again = ends[starts[:-1, np.newaxis] + np.arange(OVERLAP) % degrees]
    rings = np.insert(ends, starts[1:].repeat(OVERLAP), again.ravel())
    return np.ascontiguousarray(centres), starts.astype(np.uint32), rings


def new_dice(
    network: Network,
    circuit: Circuit,
    odds: list[Fraction],
    width: int,
    stride: int,
    rng: np.random.Generator,
) -> Dice:
    binary = [_binary(probability) for probability in odds]
    lengths = np.array([len(row) for row in binary], np.int64)
    digits = np.zeros((len(odds), lengths.max(initial=0)), np.uint64)
    for row, own in zip(digits, binary, strict=True):
        row[: len(own)] = -np.array(own, np.int64)
    none = np.empty(0, np.uint32)
    listed = (none, none, none) if circuit.draw is Draw.BOND else _rings(network)
    return Dice(
        int(circuit.draw),
        circuit.has_lone_slot,
        network.nodes,
        network.columns if isinstance(network, Lattice) else 0,
        *listed,
        digits,
        lengths,
        stride,
        xoshiro.new_generator(rng),
        _rows(4, 8 * BATCH).view(np.uint64),
        empty_words(32, width),
        by_step(circuit.slots),
        by_step(1).ravel(),
        circuit.planes * width // 8,
        by_step(circuit.slots).ravel(),
        _rows(len(odds), BATCH * stride),
    )


@inlined
def _times(fractions: Word, count: int) -> tuple[Word, Word]:
    """The whole and the fractional parts of `count` times each of sixteen 32-bit fractions."""
    count &= _LOW_HALF  # which keeps products short
    even, odd = (fractions & _LOW_HALF) * count, (fractions >> 32) * count
    return (even >> 32) | (odd & ~_LOW_HALF), (even & _LOW_HALF) | odd << 32


@inlined
def fill_below(numbers: Nodes, count: int, state: xoshiro.State) -> xoshiro.State:
    """Exactly uniform: 32 bits are a fraction of `count`, unless surplus (Lemire, 2019)."""
    surplus, byte = 2**32 % count, 0
    while byte < 4 * BATCH:
        fractions, state = xoshiro.draw(state)
        wholes, rest = _times(fractions, count)
        if not any_set(halved(rest) < surplus):
            write(numbers, byte, wholes)
            byte += xoshiro.BYTES
    return state


@inlined
def _draw_bonds(dice: Dice, state: xoshiro.State) -> xoshiro.State:
    """The same, with a bond's direction, row and column as the digits of one number."""
    nodes, columns, size = dice.nodes, dice.columns, dice.site_bytes
    rows, surplus, byte = nodes // columns, 2**32 % (2 * nodes), 0
    while byte < 4 * BATCH:
        fractions, state = xoshiro.draw(state)
        lines, rest = _times(fractions, 2 * rows)
        column, rest = _times(rest, columns)
        if not any_set(halved(rest) < surplus):
            is_down, site = halved(lines) & 1, (halved(lines) >> 1) * columns + halved(column)
            right = site + 1 - (~(halved(column) < columns - 1) & columns)
            below = site + columns - (~(site < nodes - columns) & nodes)
            other = below ^ (below ^ right) & is_down - 1
            write(dice.first_columns, byte, column)
            write(dice.slots, byte, site)
            write(dice.slots, 4 * ROW + byte, other)
            write(dice.places, byte, site * size)
            write(dice.places, 4 * ROW + byte, other * size)
            byte += xoshiro.BYTES
    return state


@inlined
def _below(count: int | np.int64, bits: int) -> int:
    return int(np.int64(bits >> np.uint64(11)) * 2.0**-53 * count)


@inlined
def column_of(site: np.int32, columns: np.int32) -> np.int32:
    """site % columns. With 32 bits and no division, the compiler does eight sites at once."""
    row = np.int32(np.float32(site) * (np.float32(1) / np.float32(columns)) + np.float32(0.5))
    column = np.int32(site - row * columns)  # the row is rounded, so it may be one too far
    return np.int32(column + columns) if column < 0 else column


@inlined
def ring_of(dice: Dice, node: np.uint32) -> tuple[np.int64, np.int64]:
    """Where its neighbours start in `rings`, and their number."""
    first, end = np.int64(dice.starts[node]), np.int64(dice.starts[np.uint32(node + 1)])
    return np.int64(first + OVERLAP * np.int64(node)), np.int64(end - first)


@inlined
def _place_pairs(dice: Dice) -> None:
    slots, rings, spare = dice.slots, dice.rings, dice.spare
    for step in range(BATCH):
        centre = slots[0, step]
        first, degree = ring_of(dice, centre)
        for slot in range(1, 5, 2):
            m, n = _below(degree, spare[slot - 1, step]), _below(degree - 1, spare[slot, step])
            slots[slot, step], other = (
                rings[np.uint64(first + m)],
                rings[np.uint64(first + n + (n >= m))],
            )
            slots[slot + 1, step] = other if degree > 1 else centre


@inlined
def _place_stars(dice: Dice) -> None:
    """Four neighbours in a row, of which each is as uniform as the first."""
    slots, rings = dice.slots, dice.rings
    for step in range(BATCH):
        drawn = slots[0, step]  # a node, or the number of an arc
        if dice.draw == Draw.EDGE_STAR:
            slots[0, step] = dice.centres[drawn]
            place = np.int64(drawn) + OVERLAP * np.int64(dice.centres[drawn])
        else:
            first, degree = ring_of(dice, drawn)
            place = np.int64(first + _below(degree, dice.spare[0, step]))
        for k in range(4):
            slots[1 + k, step] = rings[np.uint64(place + k)]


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
def _scale(places: Nodes, nodes: Nodes, site_bytes: np.uint32) -> None:
    for step in range(BATCH):
        places[step] = nodes[step] * site_bytes


@helper
def _find_columns(columns: Nodes, sites: Nodes, count: np.int32) -> None:
    for step in range(BATCH):
        columns[step] = column_of(np.int32(sites[step]), count)


@inlined
def _draw_groups(dice: Dice, state: xoshiro.State) -> xoshiro.State:
    count = len(dice.centres) if dice.draw == Draw.EDGE_STAR else dice.nodes
    state = fill_below(dice.slots[0], count, state)
    if dice.draw != Draw.NODE:
        used = dice.spare if dice.draw == Draw.TWO_PAIRS else dice.spare[:1]
        for byte in range(0, used.nbytes, xoshiro.BYTES):
            bits, state = xoshiro.draw(state)
            write(used, byte, bits)
        if dice.draw == Draw.TWO_PAIRS:
            _place_pairs(dice)
        else:
            _place_stars(dice)
    if dice.columns:
        _find_columns(dice.first_columns, dice.slots[0], np.int32(dice.columns))
    return state


@helper
def roll(dice: Dice) -> None:
    """Draw the slots and coins of the next BATCH steps."""
    slots, state, is_bond = dice.slots, xoshiro.load_state(dice.generator), dice.draw == Draw.BOND
    state = _draw_bonds(dice, state) if is_bond else _draw_groups(dice, state)
    if dice.has_lone_slot:
        state = fill_below(slots[-1], dice.nodes, state)
    for slot in range(2 * is_bond, len(slots)):
        _scale(dice.places[slot * ROW :], slots[slot], np.uint32(dice.site_bytes))

    coins, length = dice.tapes.shape
    for byte in range(0, length, xoshiro.BYTES):
        for coin in range(coins - 1, -1, -1):
            if dice.lengths[coin] == 1:  # a fair coin
                bits, state = xoshiro.draw(state)
            else:
                digits = dice.digits[coin, : dice.lengths[coin]]
                bits, state = _biased(digits, zero(dice.generator), state)
            write(dice.tapes, coin * length + byte, bits)
    xoshiro.store_state(dice.generator, state)
